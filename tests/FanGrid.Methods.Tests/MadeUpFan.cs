namespace FanGrid.Methods.Tests;

/// <summary>A made-up fan whose true curve passes through the guaranteed duty of 3 m³/s, 1000 Pa and 4 kW.</summary>
internal sealed record MadeUpFan(Func<double, double> Pressure, Func<double, double> Power, double FreeDelivery)
{
    public const double DutyFlow = 3;
    public const double DutyPressure = 1000;
    public const double DutyPower = 4000;

    /// <summary>Below this the nozzles' differential cannot be told from zero.</summary>
    private const double LeastMeteredFlow = 0.3;

    /// <summary>Five shapes of pressure and four of power, each with free parameters, over x = flow/free delivery.</summary>
    public static MadeUpFan Draw(Random random)
    {
        var a = random.NextDouble();
        var b = random.NextDouble();
        var c = random.NextDouble();
        Func<double, double> pressure = random.Next(5) switch
        {
            0 => x => 1 + (0.8 * a - 0.2) * x - (0.8 + 0.8 * a) * (b * x * x + (1 - b) * x * x * x),
            1 => x => (1 + 0.4 * a * x) * (1 - Math.Pow(x, 1.6 + 2.9 * b)),
            2 => x => (1 - x * x) * (1 + (0.05 + 0.2 * a) * Hump(x, 0.3 + 0.25 * b, 0.18 + 0.17 * c)),
            3 => x => 1 - 0.8 * (0.7 - 0.3 * a) * x - (0.15 + 0.15 * a) * (1 + Math.Tanh((x - 0.65 - 0.25 * b) / (0.15 + 0.15 * c))),
            _ => x => Math.Cos(1.5 * x) + 0.075 * a * Math.Sin((3 + 4 * b) * x + Math.Tau * c),
        };
        var d = random.NextDouble();
        var e = random.NextDouble();
        Func<double, double> power = random.Next(4) switch
        {
            0 => x => 0.3 + 0.3 * d + (0.7 - 0.3 * d) * Math.Sin((1.5 + 0.9 * e) * x),
            1 => x => 0.2 + 0.3 * d + (0.8 - 0.3 * d) * Math.Pow(x, 1.3 + 1.2 * e),
            2 => x => 1 - 0.3 * x + (0.1 + 0.3 * d) * Hump(x, 0.4 + 0.3 * e, 0.3),
            _ => x => 0.4 + (0.8 + 0.8 * d) * x - (0.4 + 0.4 * e) * x * x * x,
        };
        var duty = random.Between(0.42, 0.78);
        var end = DutyFlow / duty;
        return new MadeUpFan(
            flow => DutyPressure * pressure(flow / end) / pressure(duty), flow => DutyPower * power(flow / end) / power(duty), end);

        static double Hump(double x, double middle, double width) => Math.Exp(-Math.Pow((x - middle) / width, 2));
    }

    /// <summary>An outlet chamber whose instruments, and whose nozzles' α, are all known to the given per cent.</summary>
    public static SimulatedRig Rig(double percent, double noise, string more = "") => new(
        $$$"""
        {
          "rig": {"method": "iso5801", "inlet": {"type": "free"}, "outlet": {"type": "chamber", "diameter": "4000 mm"},
            "flowmeter": {"type": "nozzles", "side": "outlet", "nozzles": {"N1": "300 mm", "N2": "300 mm"}},
            "instruments": {"meter_dp": {"uncertainty": "{{{percent}}} %"}, "outlet_pressure": {"uncertainty": "{{{percent}}} %"},
              "shaft_power": {"uncertainty": "{{{percent}}} %"}, "meter_alpha": {"uncertainty": "{{{percent}}} %"},
              "throat": {"uncertainty": "0 %"}, "fan_outlet_area": {"uncertainty": "0 %"} }},
          "fan": {"inlet": {"diameter": "800 mm"}, "outlet": {"diameter": "800 mm"}}, {{{more}}}
          "guarantee": {"volume_flow": "3 m3/s", "fan_pressure": "1000 Pa", "impeller_power": "4 kW", "efficiency": "74 %"}
        }
        """,
        ("barometer", 0), ("ambient_temperature", 0), ("humidity", 0), ("meter_temperature", 0), ("meter_pressure", 0),
        ("meter_dp", noise), ("outlet_pressure", noise), ("shaft_power", noise));

    /// <summary>Flows about evenly spaced, from shut-off or from part of the way, to near free delivery.</summary>
    public double[] Flows(int count, Random random)
    {
        var first = random.Next(2) == 0 ? 0 : random.Between(0.1, 0.35);
        var last = random.Between(0.88, 0.97);
        return [.. Enumerable.Range(0, count)
            .Select(i => i == 0 || i == count - 1 ? i : i + random.Between(-0.3, 0.3))
            .Select(place => FreeDelivery * double.Lerp(first, last, place / (count - 1)))
            .Where(flow => flow is 0 or > LeastMeteredFlow)];
    }

    /// <summary>The readings that reduce to the true curve at a flow. Nozzles that pass more than their formula says read less.</summary>
    public double[] Readings(SimulatedRig rig, double flow, double alphaError = 0)
    {
        var dp = 30 * flow * flow;
        var chamber = Pressure(flow);
        for (var round = 0; round < 3 && flow > 0; round++)
        {
            var point = rig.Exact(Row(dp));
            dp *= Math.Pow(flow / point["volume_flow"].Value, 2);
            chamber += Pressure(flow) - point["fan_pressure"].Value;
        }

        return Row(dp / Math.Pow(1 + alphaError, 2));

        double[] Row(double differential) => [100_400, 294, 0.45, 296, chamber, differential, chamber, Power(flow)];
    }

    /// <summary>η = q·p·k_p/P, with k_p by ISO 5801, 14.8.2.</summary>
    public double Efficiency(double flow)
    {
        var x = Pressure(flow) / 100_400;
        var z = 0.4 / 1.4 * Power(flow) / (flow * 100_400);
        return flow * Pressure(flow) * (Math.Log(1 + x) / x) / (Math.Log(1 + z) / z) / Power(flow);
    }
}
