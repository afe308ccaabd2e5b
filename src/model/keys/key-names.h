/* JSON pointers in words, from the labels of their keys. */
#pragma once

/* The item or object that a key lies in: "Holder section 2" for "/holder/1/bore_mm". NULL where
 * no key on the way has a label. */
char *tp_pointer_describe_place(const char *pointer);

/* With the key itself: "Bearing 1 › stiffness (N/m)". A length has no unit here, as it is shown
 * in the user's. */
char *tp_pointer_describe(const char *pointer);
