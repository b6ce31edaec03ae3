// Which accounts receive in one community and send in another?
CALL item.stream('Account', 'PAID', {directed: true}) YIELD node, communityId, role
WITH node,
     collect(CASE role WHEN 'receiver' THEN communityId END) AS receivesIn,
     collect(CASE role WHEN 'sender' THEN communityId END) AS sendsIn
WHERE receivesIn <> [] AND sendsIn <> []
RETURN node.name AS account, receivesIn, sendsIn
ORDER BY account;
