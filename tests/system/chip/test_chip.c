// SPDX-License-Identifier: MIT OR GPL-2.0
// For the system tests: a GPIO chip that passes for a Raspberry Pi's header and records every
// change in /proc/test_chip, with an I2C backpack, a PWM, an LED and a backlight device beside it.

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/irq.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/proc_fs.h>
#include <linux/pwm.h>
#include <linux/seq_file.h>
#include <linux/version.h>

static bool stall;
module_param(stall, bool, 0644);
MODULE_PARM_DESC(stall, "Hold up every write, as a wedged driver would");

static struct change {
    u64 ns;
    u32 levels;
    u32 outputs;
} changes[200000];
static unsigned int change_count;
static u32 levels, outputs;
static DEFINE_MUTEX(lock);

static void record(u32 mask, u32 new_levels, u32 new_outputs) {
    while (READ_ONCE(stall))
        msleep(50);
    mutex_lock(&lock);
    levels = (levels & ~mask) | (new_levels & mask);
    outputs = (outputs & ~mask) | (new_outputs & mask);
    if (change_count < ARRAY_SIZE(changes))
        changes[change_count++] = (struct change){ktime_get_ns(), levels, outputs};
    mutex_unlock(&lock);
}

static int show_changes(struct seq_file* file, void* unused) {
    unsigned int i;

    mutex_lock(&lock);
    for (i = 0; i < change_count; i++)
        seq_printf(file, "%llx %x %x\n", changes[i].ns, changes[i].levels, changes[i].outputs);
    mutex_unlock(&lock);
    return 0;
}

static void set_lines(struct gpio_chip* chip, unsigned long* mask, unsigned long* bits) {
    record(*mask, *bits, ~0U);
}

static void set_line(struct gpio_chip* chip, unsigned int line, int level) {
    record(BIT(line), level ? ~0U : 0, ~0U);
}

static int get_line(struct gpio_chip* chip, unsigned int line) {
    return !!(levels & BIT(line));
}

static int make_output(struct gpio_chip* chip, unsigned int line, int level) {
    set_line(chip, line, level);
    return 0;
}

// An input reads high, as with no module attached.
static int make_input(struct gpio_chip* chip, unsigned int line) {
    record(BIT(line), ~0U, 0);
    return 0;
}

static int first_irq;

static int irq_of_line(struct gpio_chip* chip, unsigned int line) {
    return first_irq + line;
}

static int add_interrupts(void) {
    int line;

    first_irq = irq_alloc_descs(-1, 0, 28, NUMA_NO_NODE);
    for (line = 0; first_irq >= 0 && line < 28; line++) {
        irq_set_chip_and_handler(first_irq + line, &dummy_irq_chip, handle_simple_irq);
        irq_clear_status_flags(first_irq + line, IRQ_NOREQUEST | IRQ_NOAUTOEN);
    }
    return min(first_irq, 0);
}

static int toggle_button(const char* text, const struct kernel_param* unused) {
    unsigned int line;

    if (kstrtouint(text, 10, &line) || line >= 28)
        return -EINVAL;
    record(BIT(line), ~levels, 0);
    return generic_handle_irq_safe(first_irq + line);
}
module_param_call(toggle, toggle_button, NULL, NULL, 0200);
MODULE_PARM_DESC(toggle, "Close or open a button on this line");

static struct gpio_chip header = {
    .label = "pinctrl-bcm2711",
    .owner = THIS_MODULE,
    .base = -1,
    .ngpio = 28,
    .can_sleep = true,
    .set = set_line,
    .set_multiple = set_lines,
    .get = get_line,
    .to_irq = irq_of_line,
    .direction_output = make_output,
    .direction_input = make_input,
};

// A PCF8574 at 0x27, on a bus of 100 kHz, whose pins are the same lines. An NPN
// transistor holds the light's pin low.
static int transfer_i2c(struct i2c_adapter* adapter, struct i2c_msg* message, int count) {
    static const u8 lines[8] = {25, 27, 24, 16, 23, 17, 18, 22};
    static u8 latch;
    int i, pin;

    if (count != 1 || message->addr != 0x27)
        return -EREMOTEIO;
    if (message->flags & I2C_M_RD) {
        memset(message->buf, latch & ~BIT(3), message->len);
        return count;
    }
    for (i = 0; i < message->len; i++) {
        u32 mask = 0, bits = 0;

        for (pin = 0; pin < 8; pin++) {
            mask |= BIT(lines[pin]);
            bits |= message->buf[i] & BIT(pin) ? BIT(lines[pin]) : 0;
        }
        latch = message->buf[i];
        udelay(90);
        record(mask, bits, ~0U);
    }
    return count;
}

static u32 i2c_functions(struct i2c_adapter* adapter) {
    return I2C_FUNC_I2C;
}

static const struct i2c_algorithm i2c_algorithm = {.master_xfer = transfer_i2c,
                                                   .functionality = i2c_functions};
static const struct i2c_adapter_quirks i2c_quirks = {.max_write_len = 20};
static struct i2c_adapter i2c_bus = {.owner = THIS_MODULE,
                                     .name = "test-chip",
                                     .nr = 7,
                                     .algo = &i2c_algorithm,
                                     .quirks = &i2c_quirks};
// Such as carries a board's power controller.
static struct i2c_adapter other_i2c_bus = {
    .owner = THIS_MODULE, .name = "test-power", .nr = 8, .algo = &i2c_algorithm};

static int apply_pwm(struct pwm_chip* chip, struct pwm_device* pwm, const struct pwm_state* state) {
    return 0;
}

static const struct pwm_ops pwm_ops = {.apply = apply_pwm};

static int add_pwm(struct device* parent) {
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 9, 0)
    struct pwm_chip* chip = pwmchip_alloc(parent, 1, 0);
#else
    static struct pwm_chip storage = {.npwm = 1};
    struct pwm_chip* chip = &storage;

    chip->dev = parent;
#endif
    if (IS_ERR(chip))
        return PTR_ERR(chip);
    chip->ops = &pwm_ops;
    return pwmchip_add(chip);
}

static void set_led(struct led_classdev* device, enum led_brightness brightness) {}

static struct led_classdev led = {
    .name = "test-led", .max_brightness = 1, .brightness_set = set_led};

static int update_backlight(struct backlight_device* device) {
    return 0;
}

static int add_backlight(struct device* parent) {
    static const struct backlight_ops ops = {.update_status = update_backlight};
    const struct backlight_properties properties = {.type = BACKLIGHT_RAW, .max_brightness = 255};

    return PTR_ERR_OR_ZERO(
        backlight_device_register("test-backlight", parent, NULL, &ops, &properties));
}

// It cannot be unloaded, and the guest does not outlive a failure, so nothing is ever undone.
static int __init test_chip_init(void) {
    struct platform_device* board = platform_device_register_simple("test-chip", -1, NULL, 0);

    if (IS_ERR(board) || !proc_create_single("test_chip", 0444, NULL, show_changes))
        return -ENODEV;
    return add_interrupts() ?: gpiochip_add_data(&header, NULL) ?: add_pwm(&board->dev) ?:
        led_classdev_register(&board->dev, &led) ?: add_backlight(&board->dev) ?: 
        i2c_add_numbered_adapter(&i2c_bus) ?: i2c_add_numbered_adapter(&other_i2c_bus);
}
module_init(test_chip_init);

MODULE_DESCRIPTION("A recording GPIO chip for hd44780d's system tests");
MODULE_LICENSE("Dual MIT/GPL");
