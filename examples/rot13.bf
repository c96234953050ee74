Moves each letter of its input 13 places along the alphabet

Brainfork cannot compare two numbers so this counts a copy of the byte down past each
stretch of the character table and looks whether anything is left

cell    0       1       2       3       4       5       6
holds   byte    up      down    cases   steps   rest    spare

,[
    [- >>>>>+ >+ <<<<<<] >>>>>> [- <<<<<<+ >>>>>>]      copy the byte to rest
    <<< ++++++++ [- >++++++++ <] >                      64 steps lead up to the letter A
    [- > [- [->+<]] > [-<+>] <<]                        take them from rest but stop at zero

    < ++ [-                                             for capitals and then for small letters
        >> [ <<<< +++++++++++++ >>>> [->+<]] > [-<+>]   if anything is left go up by 13
        << +++++++++++++                                count past A to M
        [- > [- [->+<]] > [-<+>] <<]

        > [ <<<< [->+<] >>>> [->+<]] > [-<+>]           if anything is left go down instead
        << +++++++++++++                                count past N to Z
        [- > [- [->+<]] > [-<+>] <<]

        > [ <<< [-] >>> [->+<]] > [-<+>]                if anything is left go neither way
        << ++++++                                       count past the six signs after Z
        [- > [- [->+<]] > [-<+>] <<]
    <]

    >> [-]                                              clear rest
    <<< [- <<- >>] < [- <+ >]                           apply down and up to the byte
    < . [-] ,                                           write it and read the next
]
