using System.Diagnostics;

namespace Cityloom.City;

/// <summary>A loop over rows that can be run in two halves at once. It must not throw.</summary>
internal interface IHalvedLoop
{
    /// <param name="half">0 or 1.</param>
    /// <param name="rows">The rows of that half.</param>
    void Run(int half, Range rows);
}

/// <summary>A second thread for loops of a few microseconds that follow one another closely, as those of placement do.</summary>
/// <remarks>
/// <see cref="Workers"/> would take longer to wake a thread than such a loop lasts. So the partner stays awake from one loop to the
/// next, and leaves when none has come for a moment. A half that it does not take in time is done by the caller. It always gets the
/// later half, whose rows then stay in its own core's cache.
/// </remarks>
internal sealed class Partner : IThreadPoolWorkItem
{
    /// <summary>A loop of fewer rows is over before a half could be handed on.</summary>
    private const int FewestRows = 6000;

    /// <summary>The halves part at a multiple of so many rows, which is a cache line of floats.</summary>
    private const int RowsPerLine = 16;

    private static readonly TimeSpan Patience = TimeSpan.FromMicroseconds(200);

    private volatile bool isAwake;
    private volatile Offer offer;
    private IHalvedLoop? loop;
    private Range laterRows;

    private enum Offer
    {
        None,
        Open,
        Taken,
    }

    /// <summary>Runs both halves of a loop. With one thread or few rows, the first half is all of it and the second is empty.</summary>
    public void Run(int threads, int rows, IHalvedLoop work)
    {
        if (threads == 1 || rows < FewestRows)
        {
            work.Run(0, ..rows);
            work.Run(1, rows..rows);
            return;
        }

        int middle = rows / 2 / RowsPerLine * RowsPerLine;
        loop = work;
        laterRows = middle..rows;
        offer = Offer.Open;
        if (!isAwake)
        {
            isAwake = true;
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        work.Run(0, ..middle);
        TakeOffer();
        for (var wait = default(SpinWait); offer != Offer.None;)
            wait.SpinOnce(sleep1Threshold: -1);
        loop = null;
    }

    void IThreadPoolWorkItem.Execute()
    {
        for (long last = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(last) < Patience;)
        {
            if (TakeOffer())
                last = Stopwatch.GetTimestamp();
            else
                Thread.SpinWait(1);
        }
        isAwake = false;
    }

    /// <summary>Does the later half, unless the other thread has taken it.</summary>
    private bool TakeOffer()
    {
        if (offer != Offer.Open || Interlocked.CompareExchange(ref offer, Offer.Taken, Offer.Open) != Offer.Open)
            return false;
        loop!.Run(1, laterRows);
        offer = Offer.None;
        return true;
    }
}
