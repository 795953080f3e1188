namespace Cityloom.Systems;

/// <summary>Tells what lies in a city's water by more than rounding explains.</summary>
internal sealed class OpenWater(CityLayout city)
{
    private const double BankMetres = 0.25;

    /// <summary>A line that meets the water is probed at places so many metres apart.</summary>
    private const double ProbeMetres = 1;

    private readonly ShapeIndex shape = new(city.WaterRings());

    public bool IsUnder(Vec2[] line)
    {
        if (!shape.Bounds.Overlaps(Bounds.Of(line)))
            return false;
        for (int i = 1; i < line.Length; i++)
        {
            if (shape.Touches(line[i - 1], line[i]) && Array.Exists(Polyline.Resample([line[i - 1], line[i]], ProbeMetres), IsDeep))
                return true;
        }
        return false;
    }

    private bool IsDeep(Vec2 place) => shape.Contains(place) && !shape.EdgeIsWithin(place, BankMetres);
}
