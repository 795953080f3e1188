namespace Cityloom.Agents;

/// <summary>
/// What lies in a patch's circle(5). All are whole numbers, so that they come out the same in whatever order they were added.
/// </summary>
internal struct Surroundings
{
    /// <summary>People are counted in so many parts, since a parcel's are spread over its patches.</summary>
    public const int Parts = 256;

    public int Residents;
    public int Traders;
    public int Workers;
    public byte Parcels;
    public byte Parks;
    public byte Roads;
    public byte Hubs;

    /// <summary>Counts so many more patches of a parcel, or fewer.</summary>
    public void Add(Use use, int partsEach, int patches)
    {
        Parcels += (byte)patches;
        Parks += (byte)(use == Use.Park ? patches : 0);
        Residents += use == Use.Residential ? partsEach * patches : 0;
        Traders += use == Use.Commercial ? partsEach * patches : 0;
        Workers += use == Use.Industrial ? partsEach * patches : 0;
    }

    public static int PartsEach(in Parcel parcel) => parcel.Population * Parts / parcel.Patches.Length;
}
