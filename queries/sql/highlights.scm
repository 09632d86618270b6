; On one node, the last pattern wins.

; Names

(identifier) @variable
(object_reference name: (identifier) @type)
(object_reference [database: (identifier) @namespace schema: (identifier) @namespace])
(cte . (identifier) @type)
(relation alias: (identifier) @type)

[(field [name: (identifier) @variable.other.member column: (identifier) @variable.other.member])
 (column (identifier) @variable.other.member)
 (column_definition name: (identifier) @variable.other.member)
 (term alias: (identifier) @variable.other.member)]

(invocation . (object_reference name: (identifier) @function.call))
[(create_function (object_reference name: (identifier) @function) . (function_arguments))
 (create_procedure (object_reference name: (identifier) @function) . (function_arguments))
 (drop_function (object_reference name: (identifier) @function))]

(set_statement (object_reference (identifier) @variable))
(function_argument (identifier) @variable.parameter)
(parameter) @variable.parameter
(_ label: (identifier) @label)

((field !expression . name: (identifier) @constant.builtin)
  (#match? @constant.builtin "^(?i:current_(date|time|user|role|schema|catalog)|localtime(stamp)?|session_user)$"))

; Literals and comments

(literal) @string
((literal) @constant.numeric
  (#match? @constant.numeric "^[-+.0-9]"))

[(dollar_quote) (delimiter)] @punctuation.special
[(code) (copy_data)] @string
[(comment) (marginalia)] @comment
(client_command) @keyword.directive

; Marks

["+" "-" "*" "/" "%" "^" "=" ":=" "=>" "<" "<=" ">" ">=" "<>" "!=" "::" (bang) (op_other) (op_unary_other)] @operator
["," "." ":" ";"] @punctuation.delimiter
["(" ")" "[" "]" "<<" ">>"] @punctuation.bracket

; Keywords

[(keyword_bigint) (keyword_bigserial) (keyword_binary) (keyword_bit) (keyword_blob) (keyword_boolean) (keyword_bytea)
 (keyword_char) (keyword_date) (keyword_datetime) (keyword_decimal) (keyword_double) (keyword_enum) (keyword_float)
 (keyword_geography) (keyword_geometry) (keyword_inet) (keyword_int) (keyword_interval) (keyword_json) (keyword_jsonb)
 (keyword_mediumint) (keyword_money) (keyword_name) (keyword_national) (keyword_nchar) (keyword_numeric) (keyword_nvarchar)
 (keyword_oid) (keyword_precision) (keyword_real) (keyword_regclass) (keyword_regnamespace) (keyword_regproc) (keyword_regtype)
 (keyword_serial) (keyword_signed) (keyword_smallint) (keyword_smallserial) (keyword_text) (keyword_time) (keyword_timestamp)
 (keyword_timestamptz) (keyword_tinyint) (keyword_unsigned) (keyword_uuid) (keyword_varbinary) (keyword_varchar)
 (keyword_varying) (keyword_xml) (keyword_zerofill)] @type.builtin
[(keyword_and) (keyword_between) (keyword_div) (keyword_exists) (keyword_glob) (keyword_in) (keyword_is) (keyword_isnull)
 (keyword_like) (keyword_mod) (keyword_not) (keyword_notnull) (keyword_or) (keyword_overlaps) (keyword_regexp) (keyword_rlike)
 (keyword_similar) (keyword_xor)] @keyword.operator
[(keyword_case) (keyword_else) (keyword_elseif) (keyword_elsif) (keyword_if) (keyword_then) (keyword_when)] @keyword.control.conditional
[(keyword_foreach) (keyword_iterate) (keyword_leave) (keyword_loop) (keyword_repeat) (keyword_until) (keyword_while)] @keyword.control.repeat
(keyword_return) @keyword.control.return
[(keyword_exception) (keyword_raise) (keyword_resignal) (keyword_signal)] @keyword.control.exception
[(keyword_false) (keyword_true)] @constant.builtin.boolean
[(keyword_current_timestamp) (keyword_null)] @constant.builtin
(keyword_cast) @function.builtin

[(unit) (option)] @keyword
[(keyword_abort) (keyword_absent) (keyword_access) (keyword_action) (keyword_add) (keyword_admin) (keyword_after)
 (keyword_against) (keyword_aggregate) (keyword_algorithm) (keyword_alias) (keyword_all) (keyword_also) (keyword_alter)
 (keyword_always) (keyword_analyze) (keyword_any) (keyword_array) (keyword_as) (keyword_asc) (keyword_assert) (keyword_at)
 (keyword_atomic) (keyword_attach) (keyword_attribute) (keyword_authorization) (keyword_auto_increment) (keyword_autoincrement)
 (keyword_before) (keyword_begin) (keyword_big) (keyword_both) (keyword_brin) (keyword_btree) (keyword_by) (keyword_cache)
 (keyword_call) (keyword_called) (keyword_cascade) (keyword_cascaded) (keyword_chain) (keyword_change) (keyword_characteristics)
 (keyword_charset) (keyword_check) (keyword_checkpoint) (keyword_class) (keyword_close) (keyword_cluster) (keyword_collate)
 (keyword_collation) (keyword_column) (keyword_columns) (keyword_comment) (keyword_commit) (keyword_committed)
 (keyword_compression) (keyword_concurrently) (keyword_condition) (keyword_conflict) (keyword_connection) (keyword_consistent)
 (keyword_constant) (keyword_constraint) (keyword_constraints) (keyword_contains) (keyword_continue) (keyword_conversion)
 (keyword_convert) (keyword_copy) (keyword_cost) (keyword_create) (keyword_cross) (keyword_csv) (keyword_current)
 (keyword_cursor) (keyword_cycle) (keyword_data) (keyword_database) (keyword_deallocate) (keyword_declare) (keyword_default)
 (keyword_deferrable) (keyword_deferred) (keyword_definer) (keyword_delayed) (keyword_delete) (keyword_delimiter) (keyword_desc)
 (keyword_describe) (keyword_detach) (keyword_deterministic) (keyword_disable) (keyword_discard) (keyword_distinct) (keyword_do)
 (keyword_domain) (keyword_drop) (keyword_dumpfile) (keyword_duplicate) (keyword_each) (keyword_empty) (keyword_enable)
 (keyword_encoding) (keyword_encrypted) (keyword_end) (keyword_enforced) (keyword_engine) (keyword_error) (keyword_escape)
 (keyword_escaped) (keyword_event) (keyword_except) (keyword_exchange) (keyword_exclude) (keyword_excluding) (keyword_exclusive)
 (keyword_execute) (keyword_exit) (keyword_explain) (keyword_extended) (keyword_extension) (keyword_external) (keyword_fail)
 (keyword_family) (keyword_fetch) (keyword_fields) (keyword_filter) (keyword_first) (keyword_flush) (keyword_following)
 (keyword_follows) (keyword_for) (keyword_force) (keyword_force_not_null) (keyword_force_null) (keyword_force_quote)
 (keyword_foreign) (keyword_format) (keyword_found) (keyword_freeze) (keyword_from) (keyword_full) (keyword_fulltext)
 (keyword_function) (keyword_functions) (keyword_generated) (keyword_get) (keyword_gin) (keyword_gist) (keyword_global)
 (keyword_grant) (keyword_group) (keyword_grouping) (keyword_groups) (keyword_handler) (keyword_hash) (keyword_having)
 (keyword_header) (keyword_high_priority) (keyword_identified) (keyword_identity) (keyword_ignore) (keyword_immediate)
 (keyword_immutable) (keyword_import) (keyword_include) (keyword_including) (keyword_increment) (keyword_index)
 (keyword_indexed) (keyword_inherit) (keyword_inherits) (keyword_initially) (keyword_inner) (keyword_inout) (keyword_input)
 (keyword_insert) (keyword_install) (keyword_instead) (keyword_intersect) (keyword_into) (keyword_invisible) (keyword_invoker)
 (keyword_isolation) (keyword_join) (keyword_key) (keyword_kill) (keyword_language) (keyword_large) (keyword_last)
 (keyword_lateral) (keyword_leading) (keyword_leakproof) (keyword_left) (keyword_level) (keyword_limit) (keyword_linear)
 (keyword_lines) (keyword_list) (keyword_listen) (keyword_load) (keyword_local) (keyword_location) (keyword_lock)
 (keyword_locked) (keyword_logged) (keyword_low_priority) (keyword_match) (keyword_matched) (keyword_materialized) (keyword_max)
 (keyword_maxvalue) (keyword_member) (keyword_merge) (keyword_method) (keyword_minvalue) (keyword_mode) (keyword_modifies)
 (keyword_modify) (keyword_move) (keyword_names) (keyword_natural) (keyword_new) (keyword_next) (keyword_no) (keyword_none)
 (keyword_nothing) (keyword_notice) (keyword_notify) (keyword_nowait) (keyword_nulls) (keyword_object) (keyword_of)
 (keyword_off) (keyword_offset) (keyword_oids) (keyword_old) (keyword_on) (keyword_only) (keyword_open) (keyword_operator)
 (keyword_optimize) (keyword_option) (keyword_options) (keyword_order) (keyword_ordinality) (keyword_others) (keyword_out)
 (keyword_outer) (keyword_outfile) (keyword_over) (keyword_overriding) (keyword_owned) (keyword_owner) (keyword_parallel)
 (keyword_parser) (keyword_partition) (keyword_partitions) (keyword_passing) (keyword_password) (keyword_perform)
 (keyword_persist) (keyword_persistent) (keyword_placing) (keyword_plan) (keyword_policy) (keyword_pragma) (keyword_precedes)
 (keyword_preceding) (keyword_prepare) (keyword_prepared) (keyword_preserve) (keyword_primary) (keyword_privileges)
 (keyword_procedural) (keyword_procedure) (keyword_program) (keyword_publication) (keyword_query) (keyword_quick)
 (keyword_quote) (keyword_range) (keyword_read) (keyword_reads) (keyword_reassign) (keyword_recursive) (keyword_references)
 (keyword_referencing) (keyword_refresh) (keyword_reindex) (keyword_release) (keyword_remove) (keyword_rename)
 (keyword_reorganize) (keyword_repair) (keyword_repeatable) (keyword_replace) (keyword_replica) (keyword_replication)
 (keyword_reset) (keyword_respect) (keyword_restart) (keyword_restrict) (keyword_restricted) (keyword_returning)
 (keyword_returns) (keyword_revoke) (keyword_right) (keyword_role) (keyword_rollback) (keyword_rollup) (keyword_routine)
 (keyword_row) (keyword_rowid) (keyword_rows) (keyword_rowtype) (keyword_rule) (keyword_safe) (keyword_savepoint)
 (keyword_schema) (keyword_scroll) (keyword_search) (keyword_security) (keyword_select) (keyword_separator) (keyword_sequence)
 (keyword_sequences) (keyword_serializable) (keyword_server) (keyword_session) (keyword_set) (keyword_setof) (keyword_sets)
 (keyword_share) (keyword_show) (keyword_skip) (keyword_slice) (keyword_snapshot) (keyword_some) (keyword_sounds)
 (keyword_source) (keyword_spatial) (keyword_spgist) (keyword_sql) (keyword_sqlstate) (keyword_srid) (keyword_stable)
 (keyword_start) (keyword_statement) (keyword_statistics) (keyword_stdin) (keyword_stdout) (keyword_storage) (keyword_stored)
 (keyword_straight_join) (keyword_strict) (keyword_subpartition) (keyword_subpartitions) (keyword_subscription)
 (keyword_support) (keyword_symmetric) (keyword_system) (keyword_table) (keyword_tables) (keyword_tablesample)
 (keyword_tablespace) (keyword_temp) (keyword_temporary) (keyword_terminated) (keyword_ties) (keyword_to) (keyword_trailing)
 (keyword_transaction) (keyword_transform) (keyword_trigger) (keyword_truncate) (keyword_trusted) (keyword_type)
 (keyword_unbounded) (keyword_uncommitted) (keyword_union) (keyword_unique) (keyword_unlisten) (keyword_unlock)
 (keyword_unlogged) (keyword_unsafe) (keyword_update) (keyword_usage) (keyword_use) (keyword_user) (keyword_using)
 (keyword_vacuum) (keyword_valid) (keyword_validate) (keyword_value) (keyword_values) (keyword_variadic) (keyword_verbose)
 (keyword_version) (keyword_view) (keyword_virtual) (keyword_visible) (keyword_volatile) (keyword_wait) (keyword_where)
 (keyword_window) (keyword_with) (keyword_within) (keyword_without) (keyword_work) (keyword_wrapper) (keyword_write)
 (keyword_xa) (keyword_zone)] @keyword

(literal (keyword_default) @constant.builtin)
(_ [(keyword_with) (keyword_without)] @type.builtin . (keyword_time) . (keyword_zone) @type.builtin)
