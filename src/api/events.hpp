// Between our event record, which may change, and the public one, which may not.
#pragma once

#include "event/event.hpp"
#include "mcdelta/event.hpp"

namespace mcdelta::api {

// Overwrites all but the number, reusing the memory.
void publish(const event::Event& record, Event& event);

event::Event record_of(const Event& event);

}  // namespace mcdelta::api
