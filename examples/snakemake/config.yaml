# Without these two, the sample globins are searched for themselves.
# references: proteins.fa
# queries: queries.fa.gz

# The subcommand and its options.
task: nearest --limit 3 --scoring protein --mode local
shards: 4

# For each shard.
threads: 1
mem_mb: 1000

# The command, if it is not on the PATH.
anyalign: anyalign
