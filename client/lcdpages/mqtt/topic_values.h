#pragma once

#include "lcdpages/mqtt/broker.h"
#include "lcdpages/values/definition.h"

namespace hd44780::pages {

/// Lets the values that name a topic listen to `broker`, which must outlive their jobs.
void supply_topics(Definitions& definitions, Broker& broker);

} // namespace hd44780::pages
