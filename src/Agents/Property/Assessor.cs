namespace Cityloom.Agents;

/// <summary>
/// Keeps each parcel's value and traits on record, and with them the city's means: when it is built, and then every few years.
/// </summary>
internal sealed class Assessor(Town town, Valuer valuer)
{
    /// <summary>The years between two assessments of a parcel. From 1 to 30; fewer cost more time.</summary>
    private const int YearsBetween = 16;

    public void Assess(int id)
    {
        var parcel = town.ParcelWith(id);
        var traits = new float[Traits.Count];
        double value = valuer.Of(parcel.Use, parcel, parcel, assessed: traits);
        value += parcel.Use == Use.Other ? 1 : valuer.HoneyOn(parcel.Use, parcel.Patches);
        town.Replace(parcel with { Value = (float)value, Assessed = traits });
    }

    public void Review()
    {
        for (int id = 1 + town.Year % YearsBetween; id <= town.Record.Parcels; id += YearsBetween)
        {
            if (town.HasParcel(id))
                Assess(id);
        }
    }
}
