Forgets to end its loop
,[.[-],
