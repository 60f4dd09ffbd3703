// The target for what an MPD server sends.

#include "checks.h"
#include "lcdpages/players/mpd/mpd_reader.h"
#include "lcdpages/players/player_readings.h"
#include "targets.h"

namespace hd44780 {
namespace {

void check_mpd_reply(const pages::MpdReply& reply) {
    using pages::PlayerValue;
    insist(printable(reply.error_text) == reply.error_text, "a refusal is not printable");
    const pages::PlayerStatus status = pages::mpd_status(reply, beginning);
    const Time now = beginning + 90s;
    std::map<PlayerValue, pages::Reading> readings;
    for (std::size_t place = 0; place < pages::player_value_names().size(); ++place) {
        const auto value = static_cast<PlayerValue>(place);
        const pages::ReadOutcome outcome = pages::player_outcome(value, &status, now);
        insist(outcome.reading || outcome.failure, "a placeholder has no reason");
        readings[value] = outcome.reading.value_or(pages::Reading{});
        insist(printable(readings[value].text) == readings[value].text, "a text is not printable");
    }
    insist(readings[PlayerValue::title].text.empty() == (status.state == pages::PlayState::stopped),
           "what plays has no title");
    const double elapsed = readings[PlayerValue::elapsed].number.value_or(0);
    insist(elapsed >= 0 && elapsed <= readings[PlayerValue::duration].number.value_or(elapsed),
           "the time is outside the song");
    const double volume = readings[PlayerValue::volume].number.value_or(0);
    insist(volume >= 0 && volume <= 100, "the volume is no percentage");
    insist(pages::next_elapsed_tick(status, now).value_or(Time::max()) > now, "a tick is overdue");
}

} // namespace

/// The replies must be the same, however the bytes are parted.
void fuzz_mpd(std::string_view input) {
    std::vector<pages::MpdReply> whole;
    if (!accepted([&] { whole = pages::MpdReader().feed(input); }))
        return;
    pages::MpdReader reader;
    std::size_t count = 0;
    for (const char& byte : input) {
        for (const pages::MpdReply& reply : reader.feed({&byte, 1})) {
            insist(reply.fields == whole.at(count++).fields, "a reply depends on its packets");
            check_mpd_reply(reply);
        }
    }
    insist(count == whole.size(), "a reply is lost");
}

} // namespace hd44780
