// `expect NAME OP VALUE` and `expect NAME within LOW HIGH`, compared as `wait until` compares.
#include <math.h>
#include <stdio.h>

#include "lib/commands/command.h"
#include "lib/commands/values.h"
#include "lib/words.h"
#include "protocol/claim.h"
#include "protocol/parse.h"
#include "util/failure.h"
#include "util/text.h"

#define USAGE "usage: expect NAME ==|!=|<|<=|>|>= VALUE, or expect NAME within LOW HIGH"

static enum value_kind kind_of(const json_t *json)
{
    return json_is_number(json)    ? VALUE_NUMBER
           : json_is_boolean(json) ? VALUE_BOOLEAN
           : json_is_string(json)  ? VALUE_WORD
           : json_is_array(json)   ? VALUE_LIST
           : json_is_object(json)  ? VALUE_OBJECT
                                   : VALUE_NULL;
}

// JSON has no units, so the firmware is asked again if the claim needs one.
static const char *describe(struct backporch *backporch, const char *name, const json_t *json,
                            bool with_unit, struct value *value)
{
    char text[VALUE_SIZE];
    *value = (struct value){.kind = kind_of(json)};
    if (value->kind != VALUE_NUMBER) {
        snprintf(value->text, sizeof value->text, "%.*s", (int)sizeof value->text - 1,
                 value_text(text, json));
        return NULL;
    }
    int decimals = CLAIM_DECIMALS;
    const char *why = with_unit ? value_unit(backporch, name, value->unit, &decimals) : NULL;
    format_number(value->text, llround(json_number_value(json) * pow(10, decimals)), decimals);
    return why;
}

// For `report`.
static void remember(struct backporch *backporch, const char *name, const char *limits,
                     const json_t *value, bool holds)
{
    char text[VALUE_SIZE];
    const char *found = value && !json_is_null(value) ? value_text(text, value) : "no value";
    if (!backporch->expects)
        backporch->expects = json_array();
    json_array_append_new(backporch->expects, json_pack("{so so so sb}", "name", text_to_json(name),
                                                        "limits", text_to_json(limits), "found",
                                                        text_to_json(found), "holds", holds));
}

const char *command_expect(struct backporch *backporch, int count, char **words, json_t **value)
{
    struct claim claim;
    if (count < 2 || claim_parse(&claim, count - 1, words + 1) != count - 1)
        return USAGE;

    struct value found;
    bool holds = false;
    const char *why = value_get(backporch, words[0], value);
    why = why ? why : describe(backporch, words[0], *value, claim.has_unit, &found);
    why = why ? why : claim_test(&claim, words[0], &found, &holds);

    char text[VALUE_SIZE], wanted[JOINED_SIZE];
    words_join(wanted, count - 1, words + 1);
    remember(backporch, words[0], wanted, *value, !why && holds);
    if (why || holds)
        return why;
    return failure("%s is %s, expected %s", words[0], value_text(text, *value), wanted);
}
