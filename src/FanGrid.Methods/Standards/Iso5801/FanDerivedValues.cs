using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The plain values under <c>derived</c>. One that does not exist, such as λ without a speed, is left out.</summary>
internal static class FanDerivedValues
{
    public static void Add(PointContext point, FanRig rig, in FanPerformance fan, SectionState inlet, SectionState outlet,
        SpecificWork work)
    {
        const string Work = "ISO 5801 14.8.1", Similarity = "ISO 5801 15.1.1";
        Derive("work_per_unit_mass", "y", Work, work.Total, Dimension.SpecificEnergy);
        Derive("static_work_per_unit_mass", "y_s", Work, work.Static, Dimension.SpecificEnergy);
        Derive("pressure_ratio", "r", "ISO 5801 14.8.2", 1 + fan.FanPressure / fan.InletPressure);
        Derive("density_ratio", "k_ρ", Work, inlet.Density / work.MeanDensity);
        Derive("inlet_kinetic_index", "i_k1", "ISO 5801 14.8.4", Real.Square(inlet.Velocity) / (2 * work.Total));
        Derive("outlet_kinetic_index", "i_k2", "ISO 5801 14.8.4", Real.Square(outlet.Velocity) / (2 * work.Total));
        Derive("reference_mach", "Ma_2ref", "ISO 5801 14.4.2", FanChecks.ReferenceMach(rig, fan));
        if (rig.ImpellerDiameter is not { } diameter || fan.Speed is not { } speed)
        {
            return;
        }

        Real tip = Math.PI * diameter * speed;
        Real swept = work.MeanDensity * (diameter * diameter) * tip;
        Derive("peripheral_mach", "Ma_u", Similarity,
            tip / IdealGas.SpeedOfSound(fan.Flow.GasConstant, fan.InletTemperature, IdealGas.KappaOfAir));
        Derive("peripheral_reynolds", "Re_u", Similarity, tip * diameter * fan.InletDensity / point.Air.Viscosity(fan.InletTemperature));
        Derive(FanResults.FlowCoefficient.Name, "Φ", Similarity, fan.Flow.MassFlow / swept);
        Derive(FanResults.WorkCoefficient.Name, "Ψ", Similarity, work.Total / Real.Square(tip));

        if (fan.Powers.Any)
        {
            // λ = ΦΨ/η with η = q_m·y/P, written so that it also holds at shut-off.
            Derive(FanResults.PowerCoefficient.Name, "λ", Similarity, fan.Powers.Main / (swept * Real.Square(tip)));
        }

        void Derive(string name, string symbol, string clause, Real value, Dimension dimension = Dimension.Ratio) =>
            point.Derived.Add((name, point.Note(symbol, name, clause, dimension, value)));
    }
}
