Writes its first byte for ever
,[.]
