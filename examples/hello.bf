Prints a greeting

Twelve passes of a loop put four cells near the characters that are needed
++++++++++++[
    > ++++++        cell 1 reaches 72 for the capitals
    > +++++++++     cell 2 reaches 108 for the small letters
    > ++++          cell 3 reaches 48 for the punctuation
    > +             cell 4 reaches 12 for the newline
    <<<< -
]

Each line below adjusts one of those cells and writes it
> .                     H
> ------- .             e
+++++++ ..              ll
+++ .                   o
> ---- .                comma
------------ .          space
<< +++++++++++++++ .    W
> .                     o
+++ .                   r
------ .                l
-------- .              d
> + .                   exclamation mark
> -- .                  newline
