Never reads a second byte and never ends
,[>+<[->>+<<]>>[-<<+>>]<-<]
