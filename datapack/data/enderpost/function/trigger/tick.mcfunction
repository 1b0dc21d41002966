# A poll tests each trigger of each player, so a crowd is polled less often. The log usually shows a trigger, and the bot
# then calls now. One that is found here suggests that the log shows none, so the next 300 polls are quick again.
schedule function enderpost:trigger/tick 2t
scoreboard players set #fired enderpost 0
function enderpost:trigger/poll
execute if score #fired enderpost matches 1 run scoreboard players set #quick enderpost 300
execute if score #quick enderpost matches 1.. run return run scoreboard players remove #quick enderpost 1
execute if score #players enderpost matches 11.. run schedule function enderpost:trigger/tick 10t
