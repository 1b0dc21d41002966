# Returns 1 if @s has the book, and the status of transfer/run otherwise.
$data modify storage enderpost:work job set value $(job)
function enderpost:transfer/give
data remove storage enderpost:work job
execute if score #status enderpost matches 1 run scoreboard players set @s enderpost.book 3300
execute in minecraft:overworld run schedule function enderpost:book/poll 4t append
return run scoreboard players get #status enderpost
