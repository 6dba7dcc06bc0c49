namespace AdrcPlc.Ads.Client;

/// <summary>Something beside the scan has failed. The message says what, and what to do.</summary>
internal sealed class AdsException(string message) : IOException(message);
