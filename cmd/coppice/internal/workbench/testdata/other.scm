(number) @other
