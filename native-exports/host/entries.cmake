# Writes OUTPUT: for each call in HEADER that returns a status, the exported function. It asks the host
# layer whether the managed runtime may be entered, and passes on to the managed function.
file(READ "${HEADER}" header)
string(REGEX MATCHALL "\ntropical_status tropical_[a-z_]+\\([^)]*\\)" prototypes "${header}")
set(source "#include \"host.h\"\n")
foreach(prototype IN LISTS prototypes)
  string(REGEX MATCH "tropical_status tropical_([a-z_]+)\\(([^)]*)\\)" unused "${prototype}")
  set(name "${CMAKE_MATCH_1}")
  set(parameters "${CMAKE_MATCH_2}")
  string(REGEX REPLACE "[^,]*[ *]([a-z_]+)(,|$)" "\\1\\2" arguments "${parameters}")
  string(APPEND source "
tropical_status managed_${name}(${parameters});
tropical_status tropical_${name}(${parameters})
{
    tropical_status refusal = host_enter();
    return refusal ? refusal : host_leave(managed_${name}(${arguments}));
}
")
endforeach()
file(WRITE "${OUTPUT}" "${source}")
