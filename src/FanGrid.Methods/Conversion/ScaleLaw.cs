using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Converts a fan's performance to another speed, size, density and gas (ISO 5801, 15.2).</summary>
internal sealed class ScaleLaw
{
    private const string Clause = "ISO 5801 15.2.1";

    private readonly PowerChain _chain;
    private readonly double _sizeRatio, _density, _pressure, _kappa, _exponent;
    private readonly bool _isIncompressible;
    private readonly ResultName _flow, _fanPressure, _staticPressure, _shaftPower;
    private readonly PowerLink _impeller, _motorInput;

    private ScaleLaw(Section section, double? impellerDiameter, PowerChain chain)
    {
        _chain = chain;
        Name = section["name"].Required().Text() ?? "converted";
        Speed = section["speed"].Quantity(Dimension.RotationalSpeed, Bounds.Positive);
        var size = section["impeller_diameter"];
        if (size.IsPresent && impellerDiameter is null)
        {
            size.Fault("a conversion to another size needs the tested fan's 'impeller_diameter' too. Add it under 'fan'.");
        }

        _sizeRatio = size.Quantity(Dimension.Length, Bounds.Positive) / impellerDiameter ?? 1;
        _pressure = section["inlet_pressure"]
            .Quantity(Dimension.Pressure, new Bounds(5000, double.MaxValue, "an absolute pressure of 5 kPa or more")) ?? 101_325;
        _density = ReadDensity(section, _pressure);
        _kappa = section["kappa"].Number(Bounds.Between(1.01, 1.7)) ?? HumidAir.Kappa;
        _exponent = section["exponent"].Number(Bounds.Between(-0.5, 0.5)) ?? 0;
        _isIncompressible = section["law"].Keyword("compressible", "incompressible") == "incompressible";
        (_flow, _fanPressure, _staticPressure) = (Here(FanResults.VolumeFlow), Here(FanResults.FanPressure),
            Here(FanResults.StaticPressure));
        (_impeller, _motorInput, _shaftPower) = (PowerLink.Impeller.AsMain().In(Name), PowerLink.MotorInput.AsMain().In(Name),
            Here(PowerLink.Shaft.Power));

        ResultName Here(ResultName name) => name with { Conversion = Name };
    }

    public string Name { get; }

    /// <summary>The target's speed, or null for the speed as tested.</summary>
    public double? Speed { get; }

    public static ScaleLaw[] ReadAll(Field convert, double? impellerDiameter, PowerChain chain)
    {
        var laws = new List<ScaleLaw>();
        foreach (var item in convert.Items())
        {
            var law = new ScaleLaw(item.Section(), impellerDiameter, chain);
            if (laws.Exists(other => Spelling.SameKeyword(other.Name, law.Name)))
            {
                item.Fault($"two conversions are named '{law.Name}'. Rename one.");
            }

            laws.Add(law);
        }

        return [.. laws];
    }

    public void Report(PointContext point, in FanPerformance fan)
    {
        var n = point.Note(
            "n_Gu/n_Te", "ratio of speeds", Clause, Dimension.Ratio, Speed is { } target ? target / point.Read(_chain.Speed) : 1);
        var tipSquared = Real.Square(n * _sizeRatio);
        var pressureScale = tipSquared
            * point.Note("ρ_Gu/ρ_Te", "ratio of inlet densities", Clause, Dimension.Ratio, _density / fan.InletDensity);
        var power = fan.Powers.Main;
        Real efficiency = fan.AirPower / power, staticEfficiency = fan.StaticAirPower / power, k = 1, staticK = 1;
        if (!_isIncompressible)
        {
            var machRatio = tipSquared * (fan.Flow.GasConstant * fan.InletTemperature) * (_density / _pressure);
            k = point.Note("k_pGu/k_pTe", "ratio of compressibility coefficients", Clause, Dimension.Ratio,
                CompressibilityRatio(fan.Compressibility, machRatio, efficiency));
            staticK = CompressibilityRatio(fan.StaticCompressibility, machRatio, staticEfficiency);
        }

        var flowScale = n * (_sizeRatio * _sizeRatio * _sizeRatio) * (_exponent == 0 ? 1 : Real.Pow(k, _exponent));
        Real fanPressure = fan.FanPressure * pressureScale / k, converted = power * flowScale * pressureScale;
        var link = fan.Powers.Impeller is null ? _motorInput : _impeller;
        point.Report(_flow, "q_Vsg1Gu", Clause, fan.VolumeFlow * flowScale);
        point.Report(_fanPressure, "p_FGu", Clause, fanPressure);
        point.Report(_staticPressure, "p_sFGu", Clause, fan.StaticPressure * pressureScale / staticK);
        point.Report(link.Power, "P_Gu", Clause, converted);
        point.Report(link.Efficiency, efficiency);
        point.Report(link.StaticEfficiency, staticEfficiency);
        if (fan.Powers.Shaft is not null)
        {
            point.Report(_shaftPower, "P_aGu", "ISO 5801 15.2.3", converted + n * _chain.BearingLoss);
        }

        Check(point, (k.Value - 1) * fan.Compressibility.Value, k.Value, Math.Max(fanPressure.Value, fan.FanPressure.Value));
    }

    private static double ReadDensity(Section section, double pressure)
    {
        Field density = section["density"], temperature = section["temperature"], gasConstant = section["gas_constant"];
        if (density.IsPresent && temperature.IsPresent)
        {
            density.Fault("give the target's density or its temperature, not both.");
        }

        if (gasConstant.IsPresent && !temperature.IsPresent)
        {
            gasConstant.Fault("it only serves to find the density from 'temperature'. Add that, or remove this.");
        }

        var r = gasConstant.Quantity(Dimension.SpecificHeat, Bounds.Positive) ?? 288;
        return density.Quantity(Dimension.Density, Bounds.Positive)
            ?? (temperature.Quantity(Dimension.Temperature, Bounds.Temperature) is { } kelvin
                ? IdealGas.Density(pressure, r, kelvin).Value
                : 1.2);
    }

    /// <summary>K = k_p,target/k_p, from (1 − k_p,target)/(1 − k_p) of 15.2.1.1.</summary>
    private Real CompressibilityRatio(Real kp, Real machRatio, Real efficiency)
    {
        const double Tested = HumidAir.Kappa;
        var gas = _kappa == Tested ? 1 : Tested / _kappa * (1 - _kappa * (1 - efficiency)) / (1 - Tested * (1 - efficiency));
        return (1 - (1 - kp) * machRatio * gas) / kp;
    }

    private void Check(PointContext point, double change, double ratio, double higherPressure)
    {
        if (Math.Abs(change) > 0.01)
        {
            point.Warn(FindingCodes.ConversionRange, Clause, $"Conversion '{Name}' changes k_p by {change:F3}. "
                + (ratio <= 0 ? "The law has broken down, and these converted values mean nothing. Test nearer the target's tip speed."
                    : Math.Abs(change) > 0.06 ? "Beyond 0.06 the standard gives no rule. Test nearer the target's tip speed."
                    : "Beyond 0.01 the conversion needs the buyer's agreement."));
        }

        if (_isIncompressible && higherPressure > 2000)
        {
            point.Warn(FindingCodes.ConversionRange, "ISO 5801 15.2.2",
                $"Conversion '{Name}' uses the incompressible law at {higherPressure:F0} Pa, and it holds to 2000 Pa. "
                + "Remove 'law' to use the general one.");
        }
    }
}
