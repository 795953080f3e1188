namespace Cityloom.City;

/// <summary>The measures by which scenarios are compared. One is null if the city lacks what it needs.</summary>
/// <param name="Mix">
/// The entropy of the lots' land over homes, industry, offices, commerce and green: 0 for one use, 1 for even shares.
/// </param>
/// <param name="LocalMix">The same in squares of 500 m, as the mean over the residents.</param>
/// <param name="DensityGradient">How much the logarithm of the residents to a hectare falls in a kilometre from the centre.</param>
/// <param name="ToWork">The metres along the roads from a home to the nearest office or industry, as the mean over the residents.</param>
/// <param name="ToShops">The same to commerce.</param>
/// <param name="ToGreen">The same to green space.</param>
internal sealed record UrbanForm(double? Mix, double? LocalMix, double? DensityGradient, double? ToWork, double? ToShops, double? ToGreen)
{
    private const double SquareMetres = 500;
    private const int Rings = 12;

    /// <summary>Measures a city of any method.</summary>
    public static UrbanForm Of(CityLayout city)
    {
        var lots = city.World.All<Lot, Outline>().ConvertAll(lot => (
            Use: Array.IndexOf(LandShares.UseNames, city.Model[lot.Item1.Use].Category), lot.Item1.Population, Outline: lot.Item2));
        if (lots.Count == 0 || city.Ground is not { } ground)
            return new(null, null, null, null, null, null);

        double EntropyOf(IEnumerable<(int Use, int Population, Outline Outline)> some) =>
            Entropy([.. some.Where(lot => lot.Use >= 0).AggregateBy(lot => lot.Use, 0.0, (area, lot) => area + lot.Outline.Area)
                .Select(use => use.Value)]);
        double people = lots.Sum(lot => (double)lot.Population);
        var squares = lots.GroupBy(lot => lot.Outline.Centre.Snapped(1 / SquareMetres));
        double? localMix = people > 0 ? squares.Sum(square => square.Sum(lot => lot.Population) * EntropyOf(square)) / people : null;

        var roads = new NetworkDistances(city, [.. lots.Select(lot => lot.Outline.Points[0].Toward(lot.Outline.Points[1], 0.5))]);
        double? To(params PlannedUse[] uses)
        {
            var reached = roads.ToNearest(lot => uses.Contains((PlannedUse)lots[lot].Use))
                .Zip(lots, (metres, lot) => (metres, lot.Population))
                .Where(home => double.IsFinite(home.metres) && home.Population > 0).ToList();
            return reached.Count == 0
                ? null
                : reached.Sum(home => home.metres * home.Population) / reached.Sum(home => (double)home.Population);
        }

        return new UrbanForm(
            EntropyOf(lots),
            localMix,
            GradientOf(ground, lots.Select(lot => (lot.Outline.Centre, (double)lot.Population))),
            To(PlannedUse.Office, PlannedUse.Industrial),
            To(PlannedUse.Commercial),
            To(PlannedUse.Green));
    }

    /// <summary>Clark's gradient, by least squares over rings around the centre, each weighted by its people.</summary>
    internal static double? GradientOf(Shape ground, IEnumerable<(Vec2 Place, double People)> homes)
    {
        var index = new ShapeIndex(ground.Rings);
        double reach = ground.Rings.SelectMany(ring => ring).Max(point => point.Length) + 1;
        var grid = GridLayout.Within(index.Bounds, reach / (20 * Rings));
        var cells = new double[Rings];
        var radii = new double[Rings];
        var people = new double[Rings];
        int RingOf(Vec2 place) => Math.Min(Rings - 1, (int)(Rings * place.Length / reach));
        foreach (var place in index.Rasterise(grid).Index().Where(cell => cell.Item).Select(cell => grid.CentreOf(cell.Index)))
        {
            int ring = RingOf(place);
            cells[ring]++;
            radii[ring] += place.Length / 1000;
        }
        foreach (var (place, count) in homes)
            people[RingOf(place)] += count;

        var rings = Enumerable.Range(0, Rings).Where(ring => people[ring] > 0 && cells[ring] > 0)
            .Select(ring => (X: radii[ring] / cells[ring], Y: Math.Log(people[ring] / cells[ring]), Weight: people[ring])).ToList();
        if (rings.Count < 2)
            return null;
        double mean = rings.Sum(ring => ring.Weight * ring.X) / rings.Sum(ring => ring.Weight);
        return -rings.Sum(ring => ring.Weight * (ring.X - mean) * ring.Y) / rings.Sum(
            ring => ring.Weight * (ring.X - mean) * (ring.X - mean));
    }

    private static double Entropy(double[] areas)
    {
        double total = areas.Sum();
        return areas.Where(area => area > 0).Sum(area => area / total * Math.Log(total / area)) / Math.Log(LandShares.Count);
    }
}
