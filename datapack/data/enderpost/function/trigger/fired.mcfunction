# Also runs once for a new player, who has no score yet.
scoreboard players set #value enderpost 0
$scoreboard players operation #value enderpost = @s $(name)
execute unless score #value enderpost matches 0 run scoreboard players set #fired enderpost 1
$execute unless score #value enderpost matches 0 run function enderpost:event/push {kind:"$(name)"}
$scoreboard players set @s $(name) 0
$scoreboard players enable @s $(name)
