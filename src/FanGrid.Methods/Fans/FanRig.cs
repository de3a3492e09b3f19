using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The parts of an ISO 5801 set-up, with the fan in it.</summary>
internal sealed class FanRig
{
    public FanRig(MethodSettings settings)
    {
        var (rig, inputs) = (settings.Rig, settings.Inputs);
        var fan = FanSection.ReadFan(settings.Campaign);
        Category = rig["category"].Keyword("A", "B", "C", "D");
        Air = new AmbientAir(settings, FanMethod.ThermometerKelvin);
        Power = new PowerChain(inputs, fan, FanMethod.PowerPercent);
        Meter = new FanMeter(rig["flowmeter"].Required().Section(), inputs);
        Inlet = new InletSide(rig["inlet"].Required().Section(), inputs);
        Outlet = new OutletSide(rig["outlet"].Required().Section(), inputs);
        AuxiliaryPower = inputs.Channel("auxiliary_power", Dimension.Power, Bounds.NotNegative, Term.Percent(FanMethod.PowerPercent));
        FanInlet = FanSection.Read(fan, "inlet", inputs);
        FanOutlet = FanSection.Read(fan, "outlet", inputs);
        var impeller = fan["impeller_diameter"];
        ImpellerDiameter = impeller.IsPresent ? impeller.Quantity(Dimension.Length, Bounds.Positive) ?? 1 : null;
    }

    /// <summary>The installation category that the rig claims (18.2), or null.</summary>
    public string? Category { get; }

    public AmbientAir Air { get; }

    public PowerChain Power { get; }

    public FanMeter Meter { get; }

    public InletSide Inlet { get; }

    public OutletSide Outlet { get; }

    /// <summary>The power of a booster fan before the fan's inlet.</summary>
    public Channel AuxiliaryPower { get; }

    public FanSection FanInlet { get; }

    public FanSection FanOutlet { get; }

    public double? ImpellerDiameter { get; }

    public Station[] Stations()
    {
        Station?[] stations =
        [
            new(StationKind.Room, "", "", Air.Channels),
            Meter.IsOnOutlet ? null : Meter.Station,
            Inlet.Loss?.Keyword == "cell" ? new(StationKind.Straightener, "cell", "") : null,
            Side(Inlet.Type, Inlet.Shape, Inlet.Pressure, Inlet.Temperature),
            Inlet.SimulationDuct is { } length ? new(StationKind.Duct, "simulation_duct", Shape.Millimetres(length)) : null,
            new(StationKind.Fan, "", ImpellerDiameter is { } diameter ? Shape.Circle(diameter).Text : "", Power.Channels),
            Outlet.Elbow is null ? null : new(StationKind.Elbow, "elbow", ""),
            Outlet.Loss?.Keyword is { } straightener ? new(StationKind.Straightener, straightener, "") : null,
            Outlet.DuctExit is { } exit ? new(StationKind.Duct, "duct_exit", exit.Text) : null,
            Side(Outlet.Type, Outlet.Shape, Outlet.Pressure, Outlet.Temperature),
            Meter.IsOnOutlet ? Meter.Station : null,
            new(StationKind.Room, "", ""),
        ];
        return [.. stations.OfType<Station>()];
    }

    private static Station? Side(string type, Shape? shape, params Channel[] channels) =>
        type == SideType.Free
            ? null
            : new Station(type == SideType.Duct ? StationKind.Duct : StationKind.Chamber, type, shape?.Text ?? "", channels);
}
