namespace FanGrid.Methods.Tests;

/// <summary>The standard's own tables, and figures that the Python package fluids and ORNL's MEASUR publish.</summary>
public class PublishedValueTests
{
    [Fact]
    public void Table_1_saturation_pressure() =>
        Assert.All(Table("saturation-pressure", 500), row =>
            Assert.Equal(1, Iso5801Air.Model.SaturationPressure(row[0] + 273.15).Value / 100 / row[1], 0.003));

    [Fact]
    public void Table_5_nozzle_coefficient() => Assert.All(Table("nozzle-coefficient", 40), row =>
    {
        Assert.Equal(row[0], FlowCoefficient.Nozzle(0, row[1], isShort: true).Value, 1e-5);
        Assert.Equal(row[0], FlowCoefficient.Nozzle(0, row[2], isShort: false).Value, 1e-5);
    });

    [Fact]
    public void Table_6_expansibility() =>
        Assert.All(Table("expansibility", 36), row => Assert.Equal(row[2], Expansibility.Nozzle(1 - row[0], row[1], 1.4).Value, 1e-5));

    [Fact]
    public void Standard_air_of_clause_12_1()
    {
        var gasConstant = Iso5801Air.Model.GasConstant(101_325, 0.4 * Iso5801Air.Model.SaturationPressure(293.15));

        Assert.Equal(288, gasConstant.Value, 0.05);
        Assert.Equal(1.2, IdealGas.Density(101_325, gasConstant, 293.15).Value, 5e-4);
    }

    [Fact]
    public void Meters_as_fluids_gives_them()
    {
        const double Beta = 0.0422 / 0.07391;
        var approach = Math.Sqrt(1 - Math.Pow(Beta, 4));

        Assert.Equal(0.9945702344566746, Expansibility.Nozzle(0.01, 0.0222 / 0.0739, 1.4).Value, 1e-12);
        Assert.Equal(0.9970510687411718, Expansibility.Orifice(0.01, 0.0222 / 0.0739, 1.4).Value, 1e-12);
        Assert.Equal(0.9635849973250495, approach * FlowCoefficient.Isa1932(Beta, 4 * 0.1 / (Math.PI * 0.07391 * 1.8e-5)).Value, 1e-12);
        Assert.Equal(0.970060255059, approach * FlowCoefficient.VenturiNozzle(Beta).Value, 1e-11);
    }

    [Fact]
    public void Compressibility_as_MEASUR_gives_it()
    {
        const double InchOfWater = 249.08891, InchOfMercury = 3386.389, Horsepower = 745.69987, Cfm = 4.71947443e-4;
        const double Inlet = 29.36 * InchOfMercury - 16.36 * InchOfWater;

        var kp = Compressibility.Coefficient(17.46 * InchOfWater, Inlet, Compressibility.WorkTerm(566 * Horsepower, 129_691 * Cfm, Inlet));

        Assert.Equal(0.98799, kp.Value, 1e-4);
    }

    [Fact]
    public void The_inferred_formulas_join_their_neighbours()
    {
        Assert.Equal(
            0.08, Math.Round(100 * (FlowCoefficient.OutletOrifice(0.5).Value / FlowCoefficient.OutletOrifice(0.5 + 1e-12).Value - 1), 2));
        Assert.All([0.3, 0.5, 1, 2, 3], diameter => Assert.Equal(0.930, FlowCoefficient.ConicalInlet(diameter, 2e4).Value, 5e-4));
    }

    private static double[][] Table(string name, int leastRows)
    {
        double[][] rows = [.. File.ReadLines(Repository.PathOf("tests", "FanGrid.Methods.Tests", "Tables", $"{name}.csv")).Skip(1)
            .Select(line => line.Split(',').Select(double.Parse).ToArray())];
        Assert.InRange(rows.Length, leastRows, int.MaxValue);
        return rows;
    }
}
