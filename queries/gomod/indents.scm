(_ "(") @indent
")" @outdent
