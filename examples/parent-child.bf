Forks once and gives the parent and the child different work

cell    0           1       2           3       4
holds   is parent   fork    is child    letter  newline

+++++++++ [- >>>+++++++++++ >+ <<<<] >>>>+ <<<<     the letter c and a newline
+ >                                                 raise the parent flag and go to cell 1

Y                   the parent stays on cell 1 which is 0 and the child is on cell 2 which is 1
[                   so only the child enters here
    - <<-           it lowers both flags on its own copy of the tape
    >>> .                   c
    +++++ .                 h
    + .                     i
    +++ .                   l
    -------- .              d
    > .                     newline
    <<<             and leaves the loop on cell 1 where the parent is
]

< [                 only the parent still has its flag
    -               and its letter is still c whatever the child has done
    >>> +++++++++++++ .     p
    --------------- .       a
    +++++++++++++++++ .     r
    ------------- .         e
    +++++++++ .             n
    ++++++ .                t
    > .                     newline
    <<<<
]
