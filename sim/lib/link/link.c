#include "lib/link/link.h"

#include <stdio.h>

void link_close(struct link *link)
{
    if (link->transport && link->transport->close)
        link->transport->close(link);
    link->transport = NULL;
}

void link_send(struct link *link, const void *bytes, size_t count)
{
    link->transport->send(link, bytes, count);
}

int link_receive(struct link *link, double patience_s)
{
    return link_fault(link) ? LINK_BROKEN : link->transport->receive(link, patience_s);
}

const char *link_fault(const struct link *link)
{
    return *link->fault ? link->fault : link->board ? board_fault(link->board) : NULL;
}

const char *link_give_up(struct link *link, const char *why)
{
    const char *device = link->port.device;
    if (!*link->fault)
        snprintf(link->fault, sizeof link->fault, "%s%s%s", device ? device : "",
                 device ? ": " : "", why);
    return link->fault;
}
