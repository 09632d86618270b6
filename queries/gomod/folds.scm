(source_file (_ "(") @fold)
