namespace Cityloom.Systems;

// Districts, and the city's limits.
public sealed partial class CityEditor
{
    /// <summary>Makes a district of the buildable ground within an outline that no district has, and widens the limits to it.</summary>
    /// <returns>Null if no such ground is there. If it lies in pieces, the district is the largest.</returns>
    public Entity? AddDistrict(ReadOnlySpan<Vec2> outline, LandUse use)
    {
        CheckUse(use);
        if (outline.Length < 3)
            throw new ArgumentException("An outline needs three corners or more.", nameof(outline));
        foreach (var corner in outline)
            EditLimits.Place(corner, nameof(outline));
        var district = Changing().Ground.AddDistrict([.. outline], use);
        if (district is { } added)
            Tools.Lots.Rezone(added);
        return district;
    }

    /// <summary>Gives a district another use. Its streets stay, and its lots are cut again.</summary>
    public void ConvertDistrict(Entity district, LandUse use)
    {
        CheckUse(use);
        Check<District>(district);
        Changing().Lots.Rezone(district);
        City.World.Get<District>(district).Use = use.Id;
        if (City.AwaitsLots)
            City.World.Put(district, new Drawn());
    }

    /// <summary>Widens the limits by the buildable part of some ground. If the city has districts, each new piece becomes one.</summary>
    public void AddGround(Shape shape)
    {
        ArgumentNullException.ThrowIfNull(shape.Polygons, nameof(shape));
        foreach (var corner in shape.Rings.SelectMany(ring => ring))
            EditLimits.Place(corner, nameof(shape));
        Changing().Ground.AddGround(shape);
    }
}
