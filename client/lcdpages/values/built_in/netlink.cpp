#include "lcdpages/values/built_in/netlink.h"

#include "base/error.h"
#include "base/files.h"

#include <linux/netlink.h>
#include <sys/socket.h>

#include <algorithm>

namespace hd44780::pages::netlink {
namespace {

std::size_t aligned(std::size_t size) {
    return (size + NLA_ALIGNTO - 1) / NLA_ALIGNTO * NLA_ALIGNTO;
}

} // namespace

std::string make_attribute(std::uint16_t type, std::string_view content) {
    const auto length = static_cast<std::uint16_t>(sizeof(nlattr) + content.size());
    std::string attribute = bytes_of(nlattr{.nla_len = length, .nla_type = type});
    attribute += content;
    attribute.resize(aligned(length));
    return attribute;
}

std::string_view find_attribute(std::string_view attributes, std::uint16_t type) {
    while (const auto header = value_of<nlattr>(attributes)) {
        if (header->nla_len < sizeof(nlattr) || header->nla_len > attributes.size())
            break;
        if ((header->nla_type & NLA_TYPE_MASK) == type)
            return attributes.substr(sizeof(nlattr), header->nla_len - sizeof(nlattr));
        attributes.remove_prefix(std::min(aligned(header->nla_len), attributes.size()));
    }
    return {};
}

std::string parse_answer(const Question& question, std::string_view datagram) {
    const auto header = value_of<nlmsghdr>(datagram);
    if (!header || header->nlmsg_len < sizeof(nlmsghdr) || header->nlmsg_len > datagram.size())
        throw os_error(ErrorCode::failed, question.purpose, EBADMSG);
    const std::string_view body =
        datagram.substr(sizeof(nlmsghdr), header->nlmsg_len - sizeof(nlmsghdr));

    if (header->nlmsg_type == NLMSG_ERROR || header->nlmsg_type == NLMSG_DONE) {
        constexpr int highest_errno = 4095;
        const int result = value_of<int>(body).value_or(0);
        if (result < 0 && result >= -highest_errno)
            throw os_error(ErrorCode::failed, question.purpose, -result);
        return {};
    }
    if (body.size() < question.header.size())
        throw os_error(ErrorCode::failed, question.purpose, EBADMSG);
    return std::string(body.substr(question.header.size()));
}

std::string ask(const Question& question) {
    const std::string body = question.header + question.attributes;
    nlmsghdr header{};
    header.nlmsg_len = sizeof header + body.size();
    header.nlmsg_type = question.type;
    header.nlmsg_flags = question.is_dump ? NLM_F_REQUEST | NLM_F_DUMP : NLM_F_REQUEST;
    const std::string request = bytes_of(header) + body;

    const Fd socket(::socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, question.protocol));
    if (!socket || ::send(socket.get(), request.data(), request.size(), 0) < 0)
        throw os_error(ErrorCode::failed, question.purpose);

    // The kernel has answered by the time that send() returns.
    const ssize_t size = ::recv(socket.get(), nullptr, 0, MSG_DONTWAIT | MSG_PEEK | MSG_TRUNC);
    std::string datagram(std::max<ssize_t>(size, 0), '\0');
    if (size < 0 || ::recv(socket.get(), datagram.data(), datagram.size(), MSG_DONTWAIT) < 0)
        throw os_error(ErrorCode::failed, question.purpose);
    return parse_answer(question, datagram);
}

} // namespace hd44780::pages::netlink
