using System.Diagnostics.CodeAnalysis;

namespace FanGrid.Metrology;

/// <summary>The units that files may use, by dimension. Spellings match by <see cref="TypedText.Key"/>.</summary>
internal static class UnitTable
{
    private const double Gravity = 9.80665;
    private const double Inch = 0.0254;
    private const double Foot = 0.3048;
    private const double CubicFoot = Foot * Foot * Foot;
    private const double Pound = 0.45359237;
    private const double PoundForce = Pound * Gravity;
    private const double Rankine = 5 / 9.0;
    private const double Btu = 1055.05585262;
    private const double MillimetreOfMercury = 133.322387415;

    /// <summary>Filled as dimensions are asked for, since a campaign needs few. Two threads may fill one entry alike.</summary>
    private static readonly Spelled[]?[] Known = new Spelled[]?[Enum.GetValuesAsUnderlyingType<Dimension>().Length];

    /// <summary>The unit in which results are given.</summary>
    public static string SiSymbol(Dimension dimension) => dimension switch
    {
        Dimension.Ratio or Dimension.Humidity or Dimension.VolumeFraction => "1",
        _ => SpellingsOf(dimension)[0].Unit.Symbol,
    };

    public static IEnumerable<Unit> Of(Dimension dimension) => SpellingsOf(dimension).Select(spelled => spelled.Unit);

    /// <summary>The symbols, for a message.</summary>
    public static string Choices(Dimension dimension) =>
        string.Join(", ", Of(dimension).Select(unit => unit.Symbol is "" ? "no unit" : unit.Symbol));

    public static bool TryFind(string symbol, Dimension dimension, [NotNullWhen(true)] out Unit? unit)
    {
        var key = TypedText.Key(symbol);
        foreach (var spelled in SpellingsOf(dimension))
        {
            // Case is free except where it tells mega from milli.
            if (Array.IndexOf(spelled.Keys, key) >= 0 && !(key is "mpa" or "mw" && !TypedText.Plain(symbol).Contains('M')))
            {
                unit = spelled.Unit;
                return true;
            }
        }

        unit = null;
        return false;
    }

    private static Spelled[] SpellingsOf(Dimension dimension) =>
        Known[(int)dimension] ??= Array.ConvertAll(Definitions(dimension), definition =>
        {
            var names = definition.Names.Split('|');
            return new Spelled(new Unit(names[0], dimension, definition.Factor, definition.Offset), Array.ConvertAll(names, TypedText.Key));
        });

    private static Definition[] Definitions(Dimension dimension) => dimension switch
    {
        Dimension.Ratio => [new("|1|/|pu", 1), new("%|percent", 0.01)],
        Dimension.Humidity => [new("%RH|%|RH%|%rF|%HR|percent", 0.01), new("1|fraction", 1)],
        Dimension.VolumeFraction =>
            [new("%vol|%|vol%|%v/v|percent", 0.01), new("ppm|ppmv|uL/L|umol/mol", 1e-6), new("1|fraction|mol/mol", 1)],
        Dimension.Length =>
        [
            new("m|metre|metres|meter|meters|米", 1), new("mm|毫米", 1e-3), new("cm|厘米", 0.01), new("km", 1e3),
            new("in|inch|inches|\"|″", Inch), new("ft|foot|feet", Foot),
        ],
        Dimension.Area =>
            [new("m2|sq m|平方米", 1), new("cm2", 1e-4), new("mm2", 1e-6), new("ft2|sq ft", Foot * Foot), new("in2|sq in", Inch * Inch)],
        Dimension.Volume =>
        [
            new("m3|立方米", 1), new("L|dm3|litre|litres|liter|liters|升", 1e-3), new("ft3|cu ft", CubicFoot),
            new("USgal|gal US|US gallon|US gallons", 231 * Inch * Inch * Inch),
                new("UKgal|gal UK|imp gal|UK gallon|UK gallons", 4.54609e-3),
        ],
        Dimension.Angle => [new("rad", 1), new("deg|°|degree|degrees|度", Math.PI / 180)],
        Dimension.Time =>
            [new("s|sec|second|seconds|秒", 1), new("ms", 1e-3), new("min|minute|minutes|分|分钟", 60), new("h|hr|hour|hours|小时", 3600),
                new("day|days", 86_400)],
        Dimension.Mass => [new("kg|千克|公斤", 1), new("g|克", 1e-3), new("t|吨", 1e3), new("lb|lbs|lbm", Pound)],
        Dimension.Temperature =>
        [
            new("K|kelvin|°K", 1), new("degC|°C|C|oC|celsius|degrees C|摄氏度", 1, 273.15),
            new("degF|°F|F|oF|fahrenheit|degrees F|华氏度", Rankine, 459.67 * Rankine), new("degR|°R", Rankine),
        ],
        Dimension.Pressure =>
        [
            new("Pa|N/m2|pascal|pascals|帕", 1), new("daPa", 10), new("hPa|百帕", 100), new("kPa|千帕", 1e3), new("MPa|兆帕", 1e6),
            new("mbar|mb|毫巴", 100), new("bar", 1e5), new("atm", 101325),
            new("mmH2O|mmAq|mmWS|mmWG|mmWC|mmCE|kgf/m2|kp/m2|毫米水柱", Gravity), new("cmH2O", 10 * Gravity),
            new("mH2O|mAq|mWS", 1e3 * Gravity),
            new("kgf/cm2|kg/cm2|kp/cm2|at", 1e4 * Gravity), new("mmHg|毫米汞柱", MillimetreOfMercury), new("Torr", 101325 / 760.0),
            new("in.wg|inH2O|in.wc|inAq|iwg|iwc|\"wg|\"wc|\"H2O", 1e3 * Inch * Gravity), new("inHg|\"Hg", 1e3 * Inch * MillimetreOfMercury),
            new("psi|lbf/in2", PoundForce / (Inch * Inch)), new("psf|lbf/ft2", PoundForce / (Foot * Foot)),
        ],

        // Not Hz: beside a fan's speed it is nearly always the frequency of the drive.
        Dimension.RotationalSpeed =>
        [
            new("1/s|r/s|rps|rev/s|s-1|/s|转/秒", 1), new("rpm|r/min|1/min|rev/min|min-1|/min|U/min|tr/min|转/分|转/分钟|转/min", 1 / 60.0),
            new("rad/s", 1 / Math.Tau),
        ],
        Dimension.Velocity => [new("m/s|m/sec|米/秒", 1), new("ft/min|fpm", Foot / 60), new("ft/s|fps", Foot), new("km/h", 1 / 3.6)],
        Dimension.Power =>
        [
            new("W|watt|watts|瓦", 1), new("kW|千瓦", 1e3), new("MW", 1e6), new("hp|bhp", 550 * Foot * PoundForce),
            new("PS|CV|马力", 75 * Gravity),
        ],
        Dimension.Torque =>
        [
            new("N.m|牛米|牛顿米", 1), new("kN.m", 1e3), new("N.cm", 0.01), new("N.mm", 1e-3), new("kgf.m|kg.m|kp.m", Gravity),
            new("kgf.cm|kg.cm", Gravity / 100), new("lbf.ft|lb.ft|ft.lbf|ft.lb|ft.lbs", PoundForce * Foot),
            new("lbf.in|lb.in|in.lbf|in.lb|in.lbs", PoundForce * Inch), new("ozf.in|oz.in|in.oz", PoundForce * Inch / 16),
        ],
        Dimension.Voltage => [new("V|volt|volts|VAC|VDC|Vrms|伏", 1), new("kV|千伏", 1e3), new("mV", 1e-3)],
        Dimension.Current => [new("A|amp|amps|ampere|amperes|ADC|AAC|Arms|安", 1), new("mA|mADC", 1e-3), new("kA", 1e3)],
        Dimension.MassFlow =>
        [
            new("kg/s", 1), new("g/s", 1e-3), new("kg/min", 1 / 60.0), new("kg/h", 1 / 3600.0), new("t/h", 1 / 3.6),
            new("lb/s", Pound), new("lb/min", Pound / 60), new("lb/h", Pound / 3600),
        ],
        Dimension.VolumeFlow =>
        [
            new("m3/s|m3/sec", 1), new("m3/min|CMM", 1 / 60.0), new("m3/h|m3/hr|CMH", 1 / 3600.0), new("L/s", 1e-3),
            new("L/min|lpm", 1e-3 / 60),
            new("cfm|acfm|ft3/min", CubicFoot / 60), new("ft3/s|cfs", CubicFoot), new("ft3/h|cfh", CubicFoot / 3600),
        ],
        Dimension.Density => [new("kg/m3|g/L", 1), new("lb/ft3|lbm/ft3", Pound / CubicFoot)],
        Dimension.SpecificHeat =>
        [
            new("J/(kg.K)|J/kg/K|J/(kg.°C)", 1), new("kJ/(kg.K)|kJ/kg/K|kJ/(kg.°C)", 1e3), new("kgf.m/(kg.K)", Gravity),
            new("ft.lbf/(lb.°R)", Foot * Gravity / Rankine), new("Btu/(lb.°F)|Btu/(lb.°R)", Btu / (Pound * Rankine)),
        ],
        Dimension.SpecificEnergy => [new("J/kg", 1), new("kJ/kg", 1e3), new("ft.lbf/lb", Foot * Gravity)],
        Dimension.HeatTransfer =>
        [
            new("W/(m2.K)|W/m2/K|W/(m2.°C)", 1), new("kcal/(m2.h.K)|kcal/(m2.h.°C)", 1.163),
            new("Btu/(h.ft2.°F)", Btu / (3600 * Foot * Foot * Rankine)),
        ],
        Dimension.Viscosity => [new("Pa.s|kg/(m.s)", 1), new("cP|mPa.s", 1e-3), new("uPa.s", 1e-6), new("lb/(ft.s)", Pound / Foot)],
        Dimension.ThermalExpansion =>
            [new("1/K|/K|K-1|1/°C|/°C|1/degC", 1), new("ppm/K|ppm/°C|um/(m.K)", 1e-6), new("1/°F|1/degF", 1 / Rankine)],
        Dimension.FlowResistance => [new("N.s2/m8|kg/m7", 1)],
        _ => throw new ArgumentOutOfRangeException(nameof(dimension)),
    };

    /// <param name="Names">The symbol, then its other spellings, between bars.</param>
    /// <param name="Factor">SI per unit.</param>
    /// <param name="Offset">The SI value of the unit's zero.</param>
    private sealed record Definition(string Names, double Factor, double Offset = 0);

    private sealed record Spelled(Unit Unit, string[] Keys);
}
