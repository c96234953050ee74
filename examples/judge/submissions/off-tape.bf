Steps left of the first cell
,[<.]
