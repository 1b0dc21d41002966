# Stops while nobody online has a book. Give starts it again, and so does tidy for a player who comes back with one.
execute unless entity @a[scores={enderpost.book=1..}] unless entity @a[scores={enderpost.book=..-1}] run return 0
schedule function enderpost:book/poll 4t
scoreboard players add @a[scores={enderpost.book=..-1}] enderpost.book 1
execute as @a[scores={enderpost.book=1..}] run function enderpost:book/look
