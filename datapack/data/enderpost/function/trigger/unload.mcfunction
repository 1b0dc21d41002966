schedule clear enderpost:trigger/tick
schedule clear enderpost:trigger/unlock_all
function enderpost:trigger/each {run:"remove"}
