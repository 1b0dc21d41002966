function enderpost:trigger/each {run:"create"}
function enderpost:trigger/tick
function enderpost:trigger/unlock_all
