Walks to and fro and never ends
>+>+>+[[<]>[>]<]
