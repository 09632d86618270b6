; The outline of a Dockerfile is its stages, each by its name or else its image, and its variables.

[(from_instruction as: (_) @name) (from_instruction (image_spec) @name !as)] @definition.module

[(env_pair name: (_) @name) (arg_instruction name: (_) @name)] @definition.variable
