Copies its input to its output

At the end of input a read leaves the cell as it was
so a cell that is cleared before each read ends the loop there
A zero byte in the input ends it too

,           read the first byte
[
    .       write it
    [-]     clear the cell
    ,       read the next
]
