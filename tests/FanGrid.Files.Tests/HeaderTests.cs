namespace FanGrid.Files.Tests;

/// <summary>Names, units, <c>columns</c> and <c>constants</c>.</summary>
public class HeaderTests
{
    [Theory]
    [InlineData(
        "POINT,BAROMETER [HPA],AMBIENT_TEMPERATURE [DEGC],HUMIDITY [%RH],SPEED [RPM],TORQUE [N.M],"
        + "METER_DP [PA],METER_PRESSURE [PA],OUTLET_PRESSURE [PA]")]
    [InlineData(
        "Point ,Barometer (mbar),Ambient Temperature(°C),Humidity (% RH),Speed (1/min),Torque (Nm),"
        + "Meter DP (Pa),meter-pressure[Pa],OutletPressure [Pa]")]
    [InlineData(
        "point,barometer/hPa,ambient_temperature_degC,humidity %,speed 1/min,\"torque, N m\","
        + "meter_dp in Pa,\"meter pressure\n[Pa]\",outlet_pressure/(Pa)")]
    [InlineData("工况,大气压力 pa/hPa,干球温度【℃】,相对湿度/%,转速 n（转/分）,转矩/(N·m),差压Δp(Pa),喷嘴前静压/Pa,出口静压 Outlet pressure (Pa)")]
    [InlineData("Test point,p_a [hPa],t_a [°C],h_u [%],Speed n [r/min],M [N.m],Δp [Pa],pe6 [Pa(g)],p_e4 [Pa]")]
    public void Headers_are_known_in_any_spelling(string header) => AssertSameAsClean(Open($"{header}\n{Body}"));

    [Fact]
    public void Symbols_count_only_with_a_unit_that_fits_and_are_spelled_out()
    {
        var shaft = Open(Clean.Replace("torque [N.m]", "Pa [kW]").Replace("barometer [hPa]", "pa [hPa]"));

        AssertFinding(shaft, Severity.Info, "'pa [hPa]' as barometer, 'Pa [kW]' as shaft_power");
        Assert.Contains("'n [Hz]' is not used. Did you mean 'speed'?", Refused(Clean.Replace("speed [rpm]", "n [Hz]")));
    }

    [Theory]
    [InlineData("inHg,degF,%,rpm,lbf.ft,in.wg,inH2O,psig",
        new[] { 33.86388640341, 0, 1, 1, 1.3558179483314, 249.08891, 249.08891, 6894.757293168 })]
    [InlineData("mmHg,℉,%,r/s,kgf·m,mmH₂O,mmAq,kgf/cm²", new[] { 1.33322387415, 0, 1, 60, 9.80665, 9.80665, 9.80665, 98066.5 })]
    public void Inch_pound_and_metric_technical_units_give_the_same_values(string units, double[] sizes)
    {
        var header = Cells[0][1..].Zip(units.Split(','), (name, unit) => $"{HeaderMatcher.Split(name).Name} [{unit}]").Prepend("point");
        var rows = Cells[1..].Select(row => row[1..]
            .Zip(sizes, (cell, size) => $"{(size == 0 ? 1.8 * double.Parse(cell) + 32 : double.Parse(cell) / size)}").Prepend(row[0]));

        AssertSameAsClean(Open(Join([header, .. rows])), tolerance: 1e-11);
    }

    [Theory]
    [InlineData("meter_dp [Pa]", "meter_dp", "'meter_dp' has no unit, and none is ever guessed")]
    [InlineData("humidity [%RH]", "humidity [-]", "has no unit")]
    [InlineData("meter_dp [Pa]", "meter_dp [mpa]", "the unit 'mpa', which does not fit meter_dp")]
    [InlineData("speed [rpm]", "speed [Hz]", "the unit 'Hz', which does not fit speed")]
    [InlineData("meter_dp [Pa]", "meter_dp [psia]", "is absolute ('psia'), but meter_dp is a difference of pressures")]
    [InlineData("barometer [hPa]", "barometer [barg]", "does not fit barometer")]
    [InlineData("meter_pressure [Pa]", "Meter DP [kPa]", "both give meter_dp")]
    [InlineData("meter_pressure [Pa]", "meter_dp_1 [Pa]", "both give meter_dp")]
    [InlineData("barometer [hPa]", "barometre [hPa]", "'barometre [hPa]' is not used. Did you mean 'barometer'?")]
    public void A_header_that_leaves_doubt_is_refused_with_its_cause(string header, string changed, string cause) =>
        Assert.Contains(cause, Refused(Clean.Replace(header, changed)));

    [Fact]
    public void Two_units_for_one_column_are_refused() =>
        Assert.Contains("has two units, 'hPa' and 'kPa'", Refused($"{Header}\n,kPa,degC,%,rpm,Nm,Pa,Pa,Pa\n{Body}"));

    [Fact]
    public void A_unit_in_the_cells_serves_a_header_that_has_none() =>
        AssertSameAsClean(
            Open(Join(Cells.Select((row, i) => row.Select((cell, column) => column != 3 ? cell : i == 0 ? "humidity" : $"{cell}%")))));

    [Fact]
    public void An_unused_column_is_reported_once_and_a_near_miss_is_a_warning()
    {
        var file = Open(Join(Cells.Select((row, i) =>
            row.Concat(i == 0 ? ["damper [%]", "outlet_temprature [degC]", "wet_bulb [degC]", ""] : ["80", "23", "", "5"]))));

        AssertSameAsClean(file);
        Assert.Equal(4, file.Findings.Count);
        AssertFinding(file, Severity.Info, "'damper [%]' is not used");
        AssertFinding(file, Severity.Warning, "Did you mean 'outlet_temperature'?");
        AssertFinding(file, Severity.Warning, "'wet_bulb [degC]' is empty");
        AssertFinding(file, Severity.Info, "number 13 has no header");
    }

    [Theory]
    [InlineData("outlet_pressure_2 [Pa],Outlet pressure 10 [Pa],出口静压#1（Pa）\n")]
    [InlineData("outlet_pressure [Pa],,\n,,,,,,,,1,2,3\n")]
    public void Numbered_columns_are_a_grid(string headers)
    {
        var layout = Open(Header.Replace("outlet_pressure [Pa]", headers) + Body.Replace("\n", ",900,901\n")).Layout;

        Assert.Equal(3, layout.Columns.Count(column => column is { Channel: "outlet_pressure", Position: > 0 }));
    }

    [Fact]
    public void Columns_map_a_labs_own_headers()
    {
        var text = Clean.Replace("point", "Nr").Replace("meter_dp [Pa]", "dP Düse").Replace("torque [N.m]", "Moment [Nm]")
            .Replace("[rpm]", "[Hz]");
        const string Columns = """columns: {nr: point, DP düse: "meter_dp [Pa]", Moment: torque, "speed [Hz]": "speed [rpm]"}""";

        AssertSameAsClean(Open(text, Columns));
    }

    [Fact]
    public void Columns_can_leave_one_of_two_out()
    {
        var text = Join(Cells.Select((row, i) => row.Append(i == 0 ? "Speed (1/s)" : "1")));

        Assert.Contains("columns: {Speed (1/s): ignore}", Refused(text));
        AssertSameAsClean(Open(text, "columns: {Speed (1/s): ignore}"));
    }

    [Fact]
    public void A_mapping_that_contradicts_the_files_unit_is_warned_of() => AssertFinding(
        Open(Clean.Replace("meter_dp", "dP nozzle"), """columns: {dP nozzle: "meter_dp [mmH2O]"}"""),
        Severity.Warning,
        "has the unit 'Pa' in the file and 'mmH2O' under 'columns'");

    [Fact]
    public void A_constant_stands_in_every_row_and_may_not_repeat_a_column()
    {
        const string Constants = "constants: {Barometer: 1004 hPa, nozzles: N1}";
        var block = Assert.Single(Open(Join(Cells.Select(row => row.Where((_, column) => column != 1))), Constants).Blocks());

        Assert.Equal("barometer", Assert.Single(block.Layout.Columns, column => column.IsConstant).Channel);
        Assert.Equal(9, block.Values.Count(value => value == 100400));
        Assert.Equal(["N1"], block.Points[2].Texts);
        Assert.Contains("and under 'constants'", Refused(Clean, Constants));
    }

    [Fact]
    public void Headers_without_a_file_give_the_same_layout_and_units()
    {
        var map = ColumnMap.Of(Parse(Yaml), ["time", .. Cells[0][1..]], "readings");
        var block = Open(Clean).Blocks().Single();

        Assert.Equal(0, map.Roles.Time);
        Assert.True(map.Layout.HasSameColumns(block.Layout));
        Assert.Equal(block.Values[..8], map.Numbers.Select(source => source.Unit!.ToSi(double.Parse(Cells[1][source.Index!.Value]))));
    }
}
