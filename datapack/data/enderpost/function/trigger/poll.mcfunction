# `execute as` builds a display name for each player, which costs far more than a selector's test, so each trigger first
# counts the players who have not used it.
execute store result score #players enderpost if entity @a
execute if score #players enderpost matches 0 run return 0
scoreboard players operation #idle enderpost = #players enderpost

execute if score #enderpost enderpost.click matches 1 store result score #idle enderpost if entity @a[scores={enderpost.click=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"enderpost.click"}

execute if score #enderpost menu matches 1 store result score #idle enderpost if entity @a[scores={menu=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/welcome
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"menu"}

execute if score #enderpost inbox matches 1 store result score #idle enderpost if entity @a[scores={inbox=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"inbox"}

execute if score #enderpost vault matches 1 store result score #idle enderpost if entity @a[scores={vault=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"vault"}

execute if score #enderpost balance matches 1 store result score #idle enderpost if entity @a[scores={balance=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"balance"}

execute if score #enderpost playtime matches 1 store result score #idle enderpost if entity @a[scores={playtime=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"playtime"}

execute if score #enderpost parcel matches 1 store result score #idle enderpost if entity @a[scores={parcel=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"parcel"}

execute if score #enderpost voucher matches 1 store result score #idle enderpost if entity @a[scores={voucher=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"voucher"}

execute if score #enderpost crate matches 1 store result score #idle enderpost if entity @a[scores={crate=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"crate"}

execute if score #enderpost ore matches 1 store result score #idle enderpost if entity @a[scores={ore=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"ore"}

execute if score #enderpost hub matches 1 store result score #idle enderpost if entity @a[scores={hub=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"hub"}

execute if score #enderpost back matches 1 store result score #idle enderpost if entity @a[scores={back=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"back"}

execute if score #enderpost discord matches 1 store result score #idle enderpost if entity @a[scores={discord=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"discord"}

execute if score #enderpost invswap matches 1 store result score #idle enderpost if entity @a[scores={invswap=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"invswap"}

execute if score #enderpost zoop matches 1 store result score #idle enderpost if entity @a[scores={zoop=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"zoop"}

execute if score #enderpost screen matches 1 store result score #idle enderpost if entity @a[scores={screen=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"screen"}

execute if score #enderpost vaultadmin matches 1 store result score #idle enderpost if entity @a[scores={vaultadmin=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"vaultadmin"}

execute if score #enderpost radio matches 1 store result score #idle enderpost if entity @a[scores={radio=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"radio"}

execute if score #enderpost aradio matches 1 store result score #idle enderpost if entity @a[scores={aradio=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"aradio"}

execute if score #enderpost tagradio matches 1 store result score #idle enderpost if entity @a[scores={tagradio=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"tagradio"}

execute if score #enderpost market matches 1 store result score #idle enderpost if entity @a[scores={market=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"market"}

execute if score #enderpost mail matches 1 store result score #idle enderpost if entity @a[scores={mail=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"mail"}

execute if score #enderpost shop matches 1 store result score #idle enderpost if entity @a[scores={shop=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"shop"}

execute if score #enderpost daily matches 1 store result score #idle enderpost if entity @a[scores={daily=0}]
execute if score #idle enderpost < #players enderpost run function enderpost:trigger/find {name:"daily"}
