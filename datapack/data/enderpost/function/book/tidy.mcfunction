schedule function enderpost:book/tidy 40t
schedule function enderpost:book/poll 4t append
# One test of everyone costs far less than `as`, so it comes first.
execute if items entity @a container.* *[minecraft:custom_data~{enderpost_book:{}}] as @a if items entity @s container.* *[minecraft:custom_data~{enderpost_book:{}}] run function enderpost:book/expire
execute if items entity @a weapon.offhand *[minecraft:custom_data~{enderpost_book:{}}] as @a if items entity @s weapon.offhand *[minecraft:custom_data~{enderpost_book:{}}] run function enderpost:book/expire
