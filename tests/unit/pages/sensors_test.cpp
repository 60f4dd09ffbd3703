#include "lcdpages/values/built_in/sensor_reader.h"
#include "scratch.h"
#include "support.h"

#include <sys/inotify.h>

namespace hd44780::pages {

class Sensors : public testing::Test {
protected:
    void add(const std::string& folder, const std::map<std::string, std::string>& files) const {
        for (const auto& [name, text] : files)
            sysfs.write(fmt::format("{}/{}", folder, name), text + '\n');
    }

    void add_zone(int number, const std::string& type, const std::string& temp) const {
        add(fmt::format("class/thermal/thermal_zone{}", number), {{"type", type}, {"temp", temp}});
    }

    SensorReader reader_of(const std::string& name, SensorKind kind = SensorKind::temperature) {
        return {name, sysfs.path(), kind, [this] { on_pause(); }};
    }

    Reading measure(const std::string& name, SensorKind kind = SensorKind::temperature) {
        return reader_of(name, kind).read();
    }

    std::vector<std::string> names_of(SensorKind kind) const {
        std::vector<std::string> names;
        for (const Sensor& sensor : sensors(sysfs.path(), kind))
            names.push_back(sensor.name);
        return names;
    }

    const Scratch sysfs;
    std::function<void()> on_pause = [] {};
    const std::string iio = "bus/iio/devices/iio:device0";
    const std::string probe = "bus/w1/devices/28-0316a2794bff";
    const std::string at_power_up = "50 05 4b 46 7f ff 0c 10 1c : crc=1c YES\n"
                                    "50 05 4b 46 7f ff 0c 10 1c t=85000";
};

TEST_F(Sensors, AnIioInputIsInTheKernelsUnits) {
    add(iio, {{"name", "bme280"},
              {"in_temp_input", "-2610"},
              {"in_temp_oversampling_ratio", "2"},
              {"in_humidityrelative_input", "41873"},
              {"in_pressure_input", "100.862500000"}});
    EXPECT_EQ(measure("bme280"), (Reading{"-3°C", -2.61}));
    EXPECT_EQ(measure("", SensorKind::humidity), (Reading{"42%", 41.873}));
    EXPECT_EQ(measure("bme280", SensorKind::pressure), (Reading{"1009hPa", 1008.625}));
    EXPECT_FAILURE(measure(""), "no sensor for the processor");
}

TEST_F(Sensors, ARawChannelGetsItsOffsetAndThenItsScale) {
    add(iio, {{"name", "1-0040"},
              {"in_temp_raw", "24600"},
              {"in_temp_offset", "-15887.515151"},
              {"in_temp_scale", "2.517700195"},
              {"in_humidityrelative_raw", "32768"},
              {"in_humidityrelative_scale", "1.525878906"}});
    EXPECT_EQ(measure("1-0040").text, "22°C");
    EXPECT_EQ(measure("1-0040", SensorKind::humidity).text, "50%");
}

TEST_F(Sensors, ChannelsShareAScaleUnlessTheyHaveTheirOwn) {
    add(iio, {{"name", "mlx90614"},
              {"in_temp_ambient_raw", "14758"},
              {"in_temp_object_raw", "7750"},
              {"in_temp_object_offset", "-6828.75"},
              {"in_temp_object_scale", "40"},
              {"in_temp_offset", "-13657.500000"},
              {"in_temp_scale", "20"}});
    EXPECT_EQ(measure("mlx90614").text, "22°C");
    EXPECT_EQ(measure("mlx90614/temp_object").text, "37°C");
}

TEST_F(Sensors, EachChannelWithAUnitIsListedOnce) {
    add(iio, {{"name", "bmp280"},
              {"in_temp_input", "21000"},
              {"in_temp_raw", "2100"},
              {"in_temp_peak_raw", "3000"},
              {"in_temp_scale", "10"}});
    add("bus/iio/devices/iio:device1", {{"name", "adc"}, {"in_temp_raw", "912"}});
    add("bus/iio/devices/iio:device2", {{"name", "bmp280"}, {"in_temp_input", "5000"}});
    EXPECT_THAT(names_of(SensorKind::temperature), ElementsAre("bmp280", "bmp280-2"));
    EXPECT_EQ(measure("bmp280-2").text, "5°C");
    EXPECT_FAILURE(measure("", SensorKind::humidity), "there is no humidity sensor");
    EXPECT_FAILURE(measure("bmp280", SensorKind::pressure), "no sensor named \"bmp280\"");
}

TEST_F(Sensors, HwmonGivesHumidityToo) {
    const std::string chip = "class/hwmon/hwmon2";
    add(chip, {{"name", "sht3x"}, {"temp1_input", "19500"}, {"humidity1_input", "63250"}});
    EXPECT_EQ(measure("sht3x", SensorKind::humidity), (Reading{"63%", 63.25}));
    add(chip, {{"humidity1_input", "103000"}});
    EXPECT_EQ(measure("", SensorKind::humidity), (Reading{"100%", 100}));
    add(chip, {{"humidity1_input", "3276800"}, {"temp1_input", "-273150"}});
    EXPECT_FAILURE(measure("", SensorKind::humidity), "sht3x gives 3276.8%, which cannot be right");
    EXPECT_FAILURE(measure("sht3x"), "cannot be right");
}

TEST_F(Sensors, AFailedReadIsTriedFourTimes) {
    add(iio, {{"name", "dht11@4"}, {"in_temp_input", ""}});
    int pauses = 0;
    on_pause = [&] { ++pauses; };
    EXPECT_FAILURE(measure("dht11"), "in_temp_input must be a number");
    EXPECT_EQ(pauses, 3);
    on_pause = [&] { add(iio, {{"in_temp_input", "21400"}}); };
    EXPECT_EQ(measure("dht11").text, "21°C");
}

TEST_F(Sensors, TheProcessorsZoneHasManyNames) {
    add_zone(0, "gpu-thermal", "30000");
    for (const char* type : {"package-thermal", "main0-thermal", "bigcore0-thermal", "mpu-thermal",
                             "cluster0-thermal", "imx_thermal_zone", "CPU-therm"}) {
        add_zone(1, type, "51000");
        EXPECT_EQ(measure("").text, "51°C") << type;
    }
    add_zone(1, "cluster0-thermal", "51000");
    add_zone(2, "cpu0-thermal", "52000");
    EXPECT_EQ(measure("").text, "52°C") << "the choice of 1.1.0";
}

TEST_F(Sensors, TheValueAtPowerUpIsDropped) {
    add(probe, {{"temperature", "85000"}, {"w1_slave", at_power_up}});
    add("class/hwmon/hwmon1",
        {{"name", "w1_slave_temp"}, {"temp1_input", "85000"}, {"device/w1_slave", at_power_up}});
    EXPECT_FAILURE(measure("28-0316a2794bff"), "its value at power-up");
    EXPECT_FAILURE(measure("w1_slave_temp"), "its value at power-up");

    SensorReader room = reader_of("28-0316a2794bff");
    on_pause = [&] { add(probe, {{"temperature", "21062"}}); };
    EXPECT_EQ(room.read().text, "21°C");
    add(probe, {{"temperature", "85000"}});
    EXPECT_EQ(room.read().text, "21°C") << "its power failed for a moment";
}

TEST_F(Sensors, ATrue85DegreesIsKept) {
    add(probe, {{"w1_slave", at_power_up}}); // As a copy of the chip has it at any 85 °C.
    SensorReader boiler = reader_of("28-0316a2794bff");
    for (const int thousandths : {83500, 85000, 85000, 86125, 85000}) {
        add(probe, {{"temperature", std::to_string(thousandths)}});
        EXPECT_EQ(boiler.read().number, thousandths / 1000.0);
    }
    add(probe, {{"w1_slave", "50 05 4b 46 7f ff 10 10 bd : crc=bd YES"}});
    EXPECT_EQ(measure("28-0316a2794bff").text, "85°C") << "with no reading before it";
    EXPECT_FALSE(is_measured_85("50 05 4b 46 7f ff 10 10 ff : crc=bd NO"));
    add_zone(0, "cpu-thermal", "85000");
    EXPECT_EQ(measure("").text, "85°C");
}

TEST_F(Sensors, ADisksSensorIsOpenedOnlyForItsOwnValue) {
    add("class/hwmon/hwmon0", {{"name", "drivetemp"}, {"temp1_input", "31000"}});
    add("class/hwmon/hwmon1", {{"name", "k10temp"}, {"temp1_input", "44000"}});
    const Fd watch(::inotify_init1(IN_NONBLOCK));
    const std::string input = sysfs.path("class/hwmon/hwmon0/temp1_input");
    ASSERT_GE(::inotify_add_watch(watch.get(), input.c_str(), IN_OPEN), 0);
    const auto was_opened = [&] {
        inotify_event event{};
        return ::read(watch.get(), &event, sizeof event) > 0;
    };
    EXPECT_EQ(measure("").text, "44°C");
    EXPECT_EQ(measure("k10temp").text, "44°C");
    EXPECT_FAILURE(measure("", SensorKind::humidity), "no humidity sensor");
    EXPECT_FALSE(was_opened());
    EXPECT_EQ(measure("drivetemp").text, "31°C");
    EXPECT_TRUE(was_opened());
}

} // namespace hd44780::pages
