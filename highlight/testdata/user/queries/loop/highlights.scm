(word) @word
