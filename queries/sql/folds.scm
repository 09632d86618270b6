[(statement) (transaction) (block) (cte) (subquery) (case) (column_definitions) (list) (marginalia) (copy_data)] @fold
