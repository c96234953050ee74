Starts eight workers that each square their own number and draw the answer in stars

A worker needs no message to learn its job: the number is on the tape that it inherits

cell    0       1       2       3       4       5       6       7       8       9
holds   to go   digit   space   star    newline number  fork    outer   inner   spare

++++++++ [- >++++++ >++++ >+++++ >+ <<<<] >>>++ >++ <<<<    the four characters

++++++++ [-                             eight times
    >+ >>>>+ >                          count up both the digit and the number
    Y[-                                 start a worker and let only the worker in
        <<<<<<< [-]                     it must start no workers of its own
        > . > .                         write the digit and a space
        >>> [- >>+ >+ <<<]              put the number in outer and in inner
        >> [-                           outer times
            > [- <<<<< . >>>>>>+ <]     write inner stars
            > [- <+ >] <<               and restore inner
        ]
        <<< . >>                        end the line and leave on the fork cell
    ]
    <<<<<<
]
