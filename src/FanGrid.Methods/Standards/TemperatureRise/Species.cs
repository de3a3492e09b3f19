using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// A constituent of air or flue gas. The draft gives no data, so c_p/R is the polynomial of NASA TM-4513
/// (McBride, Gordon and Reno), valid to 1000 K.
/// </summary>
internal sealed record Species(double MolarMass, params Real[] HeatCapacity)
{
    public const double HighestTemperature = 1000;

    public static Species Nitrogen { get; } = new(28.014, 3.53100528, -1.23660987e-4, -5.02999437e-7, 2.43530612e-9, -1.40881235e-12);

    public static Species Oxygen { get; } = new(31.998, 3.78245636, -2.99673415e-3, 9.847302e-6, -9.68129508e-9, 3.24372836e-12);

    public static Species CarbonDioxide { get; } = new(44.009, 2.35677352, 8.98459677e-3, -7.12356269e-6, 2.45919022e-9, -1.43699548e-13);

    public static Species CarbonMonoxide { get; } = new(28.010, 3.57953347, -6.1035368e-4, 1.01681433e-6, 9.07005884e-10, -9.04424499e-13);

    public static Species SulphurDioxide { get; } = new(64.064, 3.2665338, 5.3237902e-3, 6.8437552e-7, -5.2810047e-9, 2.5590454e-12);

    public static Species NitricOxide { get; } = new(30.006, 4.21859896, -4.63988124e-3, 1.10443049e-5, -9.34055507e-9, 2.80554874e-12);

    public static Species Water { get; } = new(18.015, 4.19864056, -2.0364341e-3, 6.52040211e-6, -5.48797062e-9, 1.77197817e-12);

    public static Species Argon { get; } = new(39.948, 2.5);
}
