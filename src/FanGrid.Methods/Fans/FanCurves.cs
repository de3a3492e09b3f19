namespace FanGrid.Methods;

/// <summary>The views of a fan's curves (ISO 5801, 16.3 and 16.4), and the guarantee on one of them.</summary>
internal static class FanCurves
{
    public static CurveSettings Read(Section campaign, ScaleLaw[] conversions)
    {
        var ownSpeed = View(ViewKind.OwnSpeed, null);
        List<ViewDefinition> views =
        [
            .. conversions.Select(conversion => View(ViewKind.Converted, conversion.Name)),
            ownSpeed with { Series = [.. ownSpeed.Series, FanResults.Speed] },
            new(ViewKind.Dimensionless, FanResults.FlowCoefficient, [FanResults.WorkCoefficient, FanResults.PowerCoefficient,
                .. ownSpeed.Series.Where(name => name is { IsMain: true, Unit: "1" })]),
        ];
        var section = campaign["guarantee"].Section();
        if (!section.IsPresent)
        {
            return new CurveSettings(views, CurveSettings.ReadFit(campaign), null);
        }

        // With one conversion there is no doubt which the contract means.
        var field = conversions.Length > 1 ? section["conversion"].Required() : section["conversion"];
        if (conversions.Length == 0 && field.IsPresent)
        {
            field.Fault("the campaign has no 'convert'. Add the conversion, or remove this key to judge the fan as tested.");
        }

        var name = conversions.Length == 0 ? null : field.Keyword([.. conversions.Select(conversion => conversion.Name)]);
        var judged = views.Find(view => name is null || view.Flow.Conversion == name)!;
        var guarantee = Guarantee.Read(section, View(judged.Kind, judged.Flow.Conversion));
        return new CurveSettings([judged, .. views.Where(view => view != judged)], CurveSettings.ReadFit(campaign), guarantee);
    }

    /// <summary>Both kinds of power are listed; a point has the one that its readings give.</summary>
    private static ViewDefinition View(ViewKind kind, string? conversion)
    {
        PowerLink impeller = PowerLink.Impeller.AsMain().In(conversion), motor = PowerLink.MotorInput.AsMain().In(conversion);
        return new ViewDefinition(kind, FanResults.VolumeFlow with { Conversion = conversion },
        [
            FanResults.FanPressure with { Conversion = conversion }, FanResults.StaticPressure with { Conversion = conversion },
            impeller.Power, impeller.Efficiency, impeller.StaticEfficiency, PowerLink.Shaft.In(conversion).Power, motor.Power,
            motor.Efficiency, motor.StaticEfficiency,
        ]);
    }
}
