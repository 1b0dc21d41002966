# Each second. A move within one tick escapes the quick test, so a few screens get a whole sweep.
schedule function enderpost:chest/tidy 20t
scoreboard players set @a[tag=enderpost.viewer,sort=random,limit=5] enderpost.count -1
execute if entity @a[tag=enderpost.viewer] run function enderpost:chest/guard
execute as @e[tag=enderpost.chest] run function enderpost:chest/stray
# One test of everyone costs far less than `as`, so it comes first.
execute if items entity @a[tag=!enderpost.viewer] container.* *[minecraft:custom_data~{enderpost_stand_in:{}}] as @a[tag=!enderpost.viewer] if items entity @s container.* *[minecraft:custom_data~{enderpost_stand_in:{}}] run clear @s *[minecraft:custom_data~{enderpost_stand_in:{}}]
execute if items entity @a[tag=!enderpost.viewer] weapon.offhand *[minecraft:custom_data~{enderpost_stand_in:{}}] as @a[tag=!enderpost.viewer] if items entity @s weapon.offhand *[minecraft:custom_data~{enderpost_stand_in:{}}] run clear @s *[minecraft:custom_data~{enderpost_stand_in:{}}]
scoreboard players reset @a[tag=!enderpost.viewer] enderpost.screen
execute unless entity @a[tag=enderpost.viewer] run data remove storage enderpost:chest pages
execute if score #resting enderpost matches 1 run function enderpost:chest/rest
