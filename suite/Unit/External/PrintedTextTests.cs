using System.Text;
using ParetoGate.Experiments;

namespace ParetoGate.Unit.External;

internal sealed class PrintedTextTests
{
    [TestCase("gain = 1.5", 1.5)]
    [TestCase("gain                =  -3.754655e+01 at=  8.317638e+03", -37.54655)]
    [TestCase("banner\r\n  GAIN=2\r\n", 2)]
    [TestCase("Gain = 1\ngain = 2", 2)]
    [TestCase(" gain =   0.15D+02", 15)]
    [TestCase("gain = 0.5-100", 0.5e-100)]
    [TestCase("gain = \u22123", -3)]
    [TestCase("gain = 12.5 dB", 12.5)]
    [TestCase("gain = 12.5dB", 12.5)]
    [TestCase("gain = 3 m", 3)]
    [TestCase("gain = 3 1/s", 3)]
    [TestCase("gain = 3 [kg/m^3] (converged)", 3)]
    [TestCase("gain = 3 +/- 0.1", 3)]
    [TestCase("gain = 3.5.", 3.5)]
    [TestCase("gain = 3 x1 = 4", 3)]
    [TestCase("gain = 3, e2 = 4", 3)]
    [TestCase("gain = 3 v(out) = 4", 3)]
    [TestCase("dc_gain = 1\ndc.gain = 1\ndc-gain = 1\nmax gain = 1\nv(gain) = 1\ngain2 = 1\nagain = 1\ngain = 2", 2)]
    [TestCase("* gain = 1\n# old: gain = 1\nif gain == 1\ngain = 2", 2)]
    [TestCase("step = 4 mass = 1 kg gain = 2;", 2)]
    [TestCase("mass=1,gain=2,cost=3", 2)]
    [TestCase("[12:00:01] INFO: gain = 2", 2)]
    [TestCase("\e[32mgain\e[0m = 2\b", 2)]
    [TestCase("gain = 2\ngain = 2.0", 2)]
    [TestCase("gain = inf", double.PositiveInfinity)]
    [TestCase("{\"gain\": 2, \"limits\": {\"gain\": 9}, \"other\": NaN}", 2)]
    [TestCase("[info] start\n{ not json\n{\n  \"Gain\": \"2 dB\"\n}\ndone", 2)]
    [TestCase("{\"gain\": true}", 1)]
    public void A_value_is_read_as_simulators_print_it(string text, double value) => Read(text, new("gain")).Should().Be(value);

    [TestCase("gain = 4.7k", "ends in 'k'")]
    [TestCase("gain = 4.7 k", "ends in 'k'")]
    [TestCase("gain = 5m", "ends in 'm'")]
    [TestCase("gain = 10kHz", "ends in 'kHz'")]
    [TestCase("gain = 4k7", "ends in 'k7'")]
    [TestCase("gain = 1.2e", "ends in 'e'")]
    [TestCase("gain = 1.#INF", "ends in")]
    [TestCase("gain = 1,5", "not one plain number")]
    [TestCase("gain = 1 234.5", "not one plain number")]
    [TestCase("gain = 1'234", "not one plain number")]
    [TestCase("gain = 1.234.567", "not one plain number")]
    [TestCase("gain = 9.997912e-01,-2.12084e-02", "not one plain number")]
    [TestCase("gain = 3 + 4i", "not one plain number")]
    [TestCase("gain = 1.5 x 10^3", "not one plain number")]
    [TestCase("gain = 1.5 E+03", "not one plain number")]
    [TestCase("gain = 1:30", "not one plain number")]
    [TestCase("gain = 1/3", "not one plain number")]
    [TestCase("gain = 0x1F", "not one plain number")]
    [TestCase("gain =   failed", "not a number")]
    [TestCase("gain = ********", "not a number")]
    [TestCase("gain = nan", "not a number")]
    [TestCase("gain =\n5", "not a number")]
    [TestCase("{\"gain\": null}", "not a number")]
    [TestCase("gain = 1\ngain = 2", "2 times")]
    [TestCase("gain = 1 Hz\ngain = 1 kHz", "2 times")]
    [TestCase("{\"gain\": 1}\ngain = 2", "2 times")]
    [TestCase("", "no value for gain")]
    [TestCase("max gain = 5 min gain = 1", "'max gain = 5 min gain = 1'")]
    [TestCase(" meas ac gain when vdb(out)=50 failed!", "failed!")]
    [TestCase("{\"limits\": {\"gain\": 9}}", "If limits.gain is meant")]
    [TestCase("{\"runs\": [\n{\"gain\": 9},\n{\"gain\": 1},\n{\"gain\": 1.2", "no value for gain")]
    public void What_might_be_misread_is_refused(string text, string cause) =>
        FluentActions.Invoking(() => Read(text, new("gain"))).Should().Throw<UnreadableValueException>()
            .Which.Message.Should().Contain(cause);

    [TestCase("v(out) = 2", "v(out)")]
    [TestCase("Total mass:   2 kg", "total mass:")]
    [TestCase("max gain = 2", "max gain")]
    [TestCase("{\"tip\": {\"modes\": [1, 2]}}", "tip.modes[1]")]
    public void A_key_reaches_other_forms(string text, string key) => Read(text, new(key)).Should().Be(2);

    [TestCase("gain = 1\n{\"gain\": 2}\ngain = 3")]
    [TestCase("{\n\"gain\": 1\n}\ngain = failed\n{\"gain\": 3}")]
    [TestCase("[{\"gain\": 1}, {\"gain\": 3}]")]
    public void The_first_or_the_last_of_several_can_be_taken(string text) =>
        (Read(text, new("gain", Take: Take.First)), Read(text, new("gain", Take: Take.Last))).Should().Be((1, 3));

    [TestCase("4.7k", "Hz", 4700)]
    [TestCase("4.7 kHz", "Hz", 4700)]
    [TestCase("980 Hz", "kHz", 0.98)]
    [TestCase("2Meg", "ohm", 2e6)]
    [TestCase("4.7n", "F", 4.7e-9)]
    [TestCase("4.7 \u00B5F", "nF", 4700)]
    [TestCase("5m", "m", 5)]
    [TestCase("5 mm", "m", 0.005)]
    [TestCase("300 g", "kg", 0.3)]
    [TestCase("12 at= 3", "Hz", 12)]
    [TestCase("2M", "Hz", null)]
    [TestCase("4.7k", "kHz", null)]
    [TestCase("2 min", "s", null)]
    [TestCase("2 mm2", "m2", null)]
    [TestCase("2 furlongs", "m", null)]
    public void A_stated_unit_converts_prefixes_and_refuses_the_rest(string printed, string unit, double? value)
    {
        Func<double> read = () => Read("gain = " + printed, new("gain", Unit: unit));
        if (value is null) read.Should().Throw<UnreadableValueException>().WithMessage("*cannot be converted*");
        else read().Should().Be(value);
    }

    [TestCase("Hz", "kHz", true)]
    [TestCase("s", "min", true)]
    [TestCase("", "m", true)]
    [TestCase("", "dB", false)]
    [TestCase("ok", "exceeded", false)]
    public void A_change_of_unit_is_told_from_a_change_of_remark(string before, string now, bool conflicts) =>
        PrintedUnits.Conflict(before, now).Should().Be(conflicts);

    [Test]
    public void Output_in_UTF16_is_read() =>
        new PrintedText([0xFF, 0xFE, .. Encoding.Unicode.GetBytes("gain = 2\r\n")], "out").Read(new("gain")).Value.Should().Be(2);

    private static double Read(string text, WantedValue wanted) => new PrintedText(Encoding.UTF8.GetBytes(text), "out").Read(wanted).Value;
}
