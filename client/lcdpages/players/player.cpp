#include "lcdpages/players/player.h"

#include "lcdpages/players/roster.h"

namespace hd44780::pages {

Player::Player(Roster& roster, Traits traits) : roster_(roster), traits_(traits) {
    roster_.add(*this);
}

Player::~Player() {
    roster_.remove(*this);
}

void Player::perform(const PlayerCommand& command, Done failed) {
    using Kind = PlayerCommand::Kind;
    if (command.kind != Kind::set_volume && command.kind != Kind::change_volume) {
        send(command, [failed = std::move(failed)](const Failure& failure) {
            if (failure)
                failed(failure);
        });
        return;
    }
    if (!status_ || !status_->volume) {
        failed({.cause = "no volume control"});
        return;
    }
    if (command.kind == Kind::set_volume)
        knob_.set(command.amount);
    else
        knob_.turn(command.amount, *status_->volume, steady_now());
    volume_failed_ = std::move(failed);
    send_volume();
}

void Player::report(std::optional<PlayerStatus> status) {
    if (!status || !status_ || status->volume != status_->volume)
        knob_.note_report(steady_now());
    status_ = std::move(status);
    roster_.note_report(*this);
}

void Player::send_volume() {
    const std::optional<int> percent = knob_.take_next();
    if (!percent)
        return;
    const auto done = [this, percent](const Failure& failure) {
        if (failure) {
            knob_.reset();
            const Done failed = std::move(volume_failed_);
            failed(failure);
            return;
        }
        const bool is_there = status_ && status_->volume == percent;
        knob_.note_answer(is_there && traits_.reports_volume_at_once, steady_now());
        send_volume();
    };
    send({.kind = PlayerCommand::Kind::set_volume, .amount = *percent}, done);
}

} // namespace hd44780::pages
