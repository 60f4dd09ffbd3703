// The commands that change the screen.

#include "base/limits.h"
#include "base/strings.h"
#include "lcdctl/commands.h"
#include "lcdctl/remarks.h"
#include "lcdctl/stream.h"

namespace hd44780::client {

void send_change(const Invocation& invocation) {
    Request request = invocation.for_daemon();
    if (request.options.size() != invocation.request.options.size())
        throw Error(ErrorCode::syntax, "--after, --field and --squeeze work only on input from a "
                                       "pipe; give nothing after ROW");
    if (request.verb->takes_text() && !invocation.has_text)
        request.text = read_input(limits::line_bytes);
    if (invocation.flag("held"))
        throw Error(ErrorCode::syntax,
                    "with --held, what you show would end with this command, which ends at once; "
                    "leave it out, or use lcdctl tail --held");
    const std::string line = format_request(request);
    Link link(invocation.target);
    link.change(line);
    Remarks().tell(link, {request});
}

void set_value(const Invocation& invocation) {
    Request request = invocation.for_daemon();
    if (!invocation.has_text) {
        request.text = read_input(limits::value_bytes);
        if (request.text.ends_with("\r\n"))
            request.text.resize(request.text.size() - 2);
        else if (request.text.ends_with('\n'))
            request.text.pop_back();
    }
    // Or a long text would be refused by the limit of a request, which is not the one to meet.
    if (text_of(request).size() > limits::value_bytes)
        throw Error(ErrorCode::limit, "the value {} is longer than the limit of {} KiB",
                    quote(request.arguments.at(0)), limits::value_bytes / 1024);
    Link(invocation.target).change(format_request(request));
}

void send_batch(const Invocation& invocation) {
    std::vector<std::string> lines;
    std::vector<Request> requests;
    for (const std::string& line : read_input_lines(limits::text_bytes)) {
        if (trim(line).empty() || trim(line).starts_with('#'))
            continue;
        try {
            requests.push_back(parse_request(trim(line)));
            const Verb& verb = *requests.back().verb;
            if (verb.kind != VerbKind::change)
                throw Error(ErrorCode::syntax, "{} cannot be part of a batch", verb.name);
        } catch (const Error& error) {
            throw Error(ErrorCode::invalid, "nothing was changed, because of {}: {}", quote(line),
                        error.what());
        }
        lines.push_back(line);
    }
    if (lines.size() > limits::batch_requests)
        throw Error(ErrorCode::limit, "a batch may have at most {} requests, not {}",
                    limits::batch_requests, lines.size());
    Link link(invocation.target);
    link.change_together(lines);
    link.sync();
    Remarks().tell(link, requests);
}

} // namespace hd44780::client
