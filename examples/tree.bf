Counts in binary with a tree of threads

Every thread forks at each of four levels so there are sixteen in the end
At each level the child notes a 0 and the parent a 1 and at last each writes its own path

The work moves one cell to the right at each level and leaves a digit behind:
    digit   levels to go   fork   is child

> ++++                                  four levels with a zero to their left
[
    - [->+<]                            move the levels to go out of the way
    >> +++++++ [- <<+++++++ >>]         put the digit 1 in their place
    Y[- <<<- >>]                        fork and let the child turn it into 0
    <                                   both go on to the next level
]

< [<] > [.>]                            go back to the first digit and write them all
++++++++++ .                            newline
